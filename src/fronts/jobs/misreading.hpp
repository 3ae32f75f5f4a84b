#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/soft_format.hpp"

namespace tannery::detail {

/// Keeps the start of IN. If nearly all words fail, it tries the other ways to read that.
class Misreading {
 public:
  /// `soft` is empty for packed bits.
  Misreading(Code code, std::optional<SoftFormat> soft, const SoftOptions& options);

  /// Takes the chunks in order, before they are decoded. `syndromes` may be empty.
  void note(std::span<const std::uint8_t> in, std::span<const std::uint8_t> syndromes);
  /// A sentence with the options under which most of the words decode, or nothing.
  [[nodiscard]] std::string advice(const Summary& summary) const;

 private:
  /// The rounds that a word takes on average, if most of them decode.
  [[nodiscard]] std::optional<double> try_as(const Decoder& decoder, SoftFormat format, bool negate) const;

  Code code_;
  std::optional<SoftFormat> soft_;
  SoftOptions options_;
  std::size_t words_;  // to try
  std::vector<std::uint8_t> start_;
  std::vector<std::uint8_t> syndromes_;
};

}  // namespace tannery::detail
