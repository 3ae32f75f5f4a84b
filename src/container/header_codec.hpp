// A frame's header as it is stored in every version: a mark, and then a codeword of its own.
#pragma once

#include <tannery/tannery.hpp>

#include <array>
#include <bit>
#include <optional>

#include "container/frame.hpp"

namespace tannery::detail {

inline constexpr std::size_t kMarkBytes = 8;
inline constexpr std::size_t kHeaderBytes = kMarkBytes + 128;
inline constexpr auto kHeaderMark = std::bit_cast<std::uint64_t>(
    std::array<std::uint8_t, kMarkBytes>{0x89, 'T', 'A', 'N', 'N', 'E', 'R', 0x1A});
using StoredHeader = std::array<std::uint8_t, kHeaderBytes>;

/// The checksum in the header's first copy.
std::uint64_t key_of(const FrameHeader& header);

class HeaderCodec {
 public:
  struct Copy {
    FrameHeader header;
    std::size_t number;
  };

  /// Set up once, for all threads.
  static const HeaderCodec& shared();

  /// The first `count` copies.
  [[nodiscard]] std::vector<StoredHeader> encode(const FrameHeader& header, std::size_t count) const;
  /// Empty if the bytes are no header, or one past repair. Throws for one of a newer version. The sizes in
  /// it have not been checked.
  [[nodiscard]] std::optional<Copy> decode(StoredHeader stored) const;

 private:
  HeaderCodec();

  Code code_;
  Encoder encoder_;
  Decoder decoder_;
};

}  // namespace tannery::detail
