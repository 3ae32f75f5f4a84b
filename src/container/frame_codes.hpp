// The codes that protect frames.
#pragma once

#include <tannery/tannery.hpp>

#include <array>
#include <optional>

#include "batch/pool.hpp"
#include "container/frame.hpp"
#include "encode/program.hpp"
#include "engine/plane_decoder.hpp"

namespace tannery::detail {

/// The product of ebch:side,dimension with itself. Its message is the first `dimension` bits of as many rows.
struct ProductCode {
  Index side;
  Index dimension;

  [[nodiscard]] Code make() const;
};

/// The format's own codes, which headers number from 1. They must never change.
inline constexpr std::array<ProductCode, 4> kFrameCodes = {{{32, 21}, {64, 45}, {128, 106}, {256, 231}}};

/// The code that a file describes by a built-in name or by the text of a .tanner file.
Code described_code(const std::string& description);

/// The other way.
std::string description_of(const Code& code);

/// A body is a row of bytes for each variable, so each column of bits is a word, and the rows are planes. The
/// message rows come first.
class BodyCodec {
 public:
  /// Throws if the code is punctured or cannot be encoded.
  BodyCodec(const Code& code, Isa isa);

  [[nodiscard]] std::size_t rows() const { return planes_.size(); }
  [[nodiscard]] std::size_t message_rows() const { return message_planes_.size(); }

  /// Fills in the rows after the message.
  void encode(std::span<std::uint8_t> body) const;
  /// Corrects the words that it can, and returns how many bits that changed.
  std::uint64_t decode(std::span<std::uint8_t> body) const;

 private:
  Code code_;
  DecodePlan plan_;
  mutable std::once_flag program_made_;
  mutable std::unique_ptr<const EncodeProgram> program_;
  std::vector<Index> planes_;          // of each row, in a word
  std::vector<Index> message_planes_;  // of each message row, in a message
  mutable Pool<EncodePlanes> encoders_;
  mutable Pool<PlaneDecoder> decoders_;
};

/// Makes each codec when it is first needed.
class BodyCodecs {
 public:
  explicit BodyCodecs(Isa isa) : isa_(isa) {}

  void describe(const std::string& description) { codecs_[0].emplace(described_code(description), isa_); }
  /// By a header's number. Null for 0 until describe().
  const BodyCodec* operator[](std::size_t number);

 private:
  Isa isa_;
  std::array<std::optional<BodyCodec>, kFrameCodes.size() + 1> codecs_;
};

}  // namespace tannery::detail
