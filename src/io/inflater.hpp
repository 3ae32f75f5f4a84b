#pragma once

#include <memory>

#include "code/limits.hpp"
#include "io/byte_stream.hpp"

struct z_stream_s;

namespace tannery::detail {

inline constexpr std::string_view kGzipMark = "\x1F\x8B";

/// What one file may still unpack to, in all its layers and members together.
struct UnpackingBudget {
  std::uint64_t bytes = kMaxUnpackedBytes;
};

/// Unpacks as it is read, and takes no byte from `packed` past the end of its own stream.
class Inflater final : public ByteStream {
 public:
  /// gzip takes all of `packed`, which may be several files joined.
  enum class Wrapper { gzip, zlib, none };

  Inflater(ByteStream& packed, Wrapper wrapper, UnpackingBudget& budget);

  void check_room(std::uint64_t bytes) const override;

 private:
  struct Close {
    void operator()(z_stream_s* stream) const;
  };

  std::size_t produce(std::span<std::uint8_t> room) override;
  bool start_next_member();

  ByteStream& packed_;
  Wrapper wrapper_;
  UnpackingBudget& budget_;
  std::unique_ptr<z_stream_s, Close> stream_;
  bool finished_ = false;
};

}  // namespace tannery::detail
