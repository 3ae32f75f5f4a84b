// The codes that protect frames.
#pragma once

#include <tannery/tannery.hpp>

#include <array>
#include <map>

#include "container/body_codec.hpp"

namespace tannery::detail {

/// The product of ebch:side,dimension with itself. Its message is the first `dimension` bits of as many rows.
struct ProductCode {
  Index side;
  Index dimension;
};

/// The format's own codes, which headers number from 1. They must never change.
inline constexpr std::array<ProductCode, 4> kFrameCodes = {{{32, 21}, {64, 45}, {128, 106}, {256, 231}}};

/// Made once, for all threads.
const Code& own_code(std::uint8_t number);

/// A code by its number in a header, and its sizes.
struct BodyShape {
  std::uint8_t code;
  std::size_t rows;
  std::size_t message_rows;

  static BodyShape of_own_code(std::uint8_t code);
  /// Of the own code that stores so many bytes in the smallest body.
  static BodyShape best_for(std::size_t length);

  /// The size of the body for a block of this length.
  [[nodiscard]] std::size_t bytes_for(std::size_t length) const {
    return std::max<std::size_t>((length + message_rows - 1) / message_rows, 1) * rows;
  }
};

/// The code that a file describes by a built-in name or by the text of a .tanner file.
Code described_code(const std::string& description);
/// The other way.
std::string description_of(const Code& code);

/// Makes each codec when it is first needed.
class BodyCodecs {
 public:
  explicit BodyCodecs(Isa isa) : isa_(isa) {}

  /// Says what code 0 is from now on.
  void describe(std::string_view description);
  /// By a header's version and number. Null for 0 until describe(), and valid until the next.
  const BodyCodec* get(std::uint8_t version, std::uint8_t number);
  /// How many described codes have been set up.
  [[nodiscard]] std::size_t described() const { return described_; }

 private:
  Isa isa_;
  std::string description_;
  std::size_t described_ = 0;
  std::map<std::pair<std::uint8_t, std::uint8_t>, BodyCodec> codecs_;  // by number and version
};

}  // namespace tannery::detail
