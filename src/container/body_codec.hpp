#pragma once

#include <tannery/protection.hpp>

#include <mutex>

#include "batch/pool.hpp"
#include "batch/workers.hpp"
#include "container/wear.hpp"
#include "encode/program.hpp"
#include "engine/plane_decoder.hpp"

namespace tannery::detail {

/// A body is a row of bytes for each variable, so each column of bits is a word, and the rows are planes. The
/// message rows come first.
class BodyCodec {
 public:
  /// Whether bits may be wrong outside the bytes that are known to be lost.
  enum class Flips { none, some };

  /// The format's version decides the order of the rows. Throws if the code is punctured or has no message.
  BodyCodec(const Code& code, std::uint8_t version, Isa isa);

  [[nodiscard]] std::size_t rows() const { return planes_.size(); }
  [[nodiscard]] std::size_t message_rows() const { return message_planes_.size(); }

  /// Fills in the rows after the message.
  void encode(std::span<std::uint8_t> body, const Workers& workers) const;

  /// Solves for the `lost` bytes and then corrects flips, as far as it can. `body` may be `received`. Returns
  /// the bits that the decoder changed, and as lost the bytes of the words that it could not decode.
  Wear decode(std::span<const std::uint8_t> received, std::span<const ByteRange> lost, Flips flips,
              std::span<std::uint8_t> body, const Workers& workers) const;

 private:
  /// The variables whose rows have lost a byte in these columns.
  [[nodiscard]] std::vector<bool> unknown_in(ByteRange columns, std::size_t width,
                                             std::span<const ByteRange> lost) const;

  Code code_;
  DecodePlan plan_;
  mutable std::once_flag program_made_;
  mutable std::unique_ptr<const EncodeProgram> program_;
  std::vector<Index> variables_;       // of each row
  std::vector<Index> planes_;          // of each row, in a word
  std::vector<Index> message_planes_;  // of each message row, in a message
  mutable Pool<EncodePlanes> encoders_;
  mutable Pool<PlaneDecoder> decoders_;
};

}  // namespace tannery::detail
