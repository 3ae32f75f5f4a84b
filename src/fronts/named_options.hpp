// Options as names and text, spelt as on the command line, for the program and the other languages.
#pragma once

#include <tannery/protection.hpp>
#include <tannery/tannery.hpp>

#include <string_view>
#include <vector>

namespace tannery::detail {

/// The positions that words leave out. Both lists count in the matrix as given.
struct LeftOut {
  std::optional<std::vector<std::uint32_t>> punctured = {};
  std::optional<std::vector<std::uint32_t>> shortened = {};

  [[nodiscard]] Code applied_to(const Code& code) const;
};

/// All that can be said with a code's name.
struct CodeOptions : LoadOptions, LeftOut {};

/// They throw on an unknown name or a bad value. In a name, _ counts as -.
void set_option(DecoderOptions& options, std::string_view key, std::string_view value);
void set_option(EncoderOptions& options, std::string_view key, std::string_view value);
void set_option(ProtectOptions& options, std::string_view key, std::string_view value);
void set_option(RecoverOptions& options, std::string_view key, std::string_view value);
void set_option(CodeOptions& options, std::string_view key, std::string_view value);

/// As split(), but an empty piece is an error.
std::vector<std::string_view> pieces(std::string_view text, char separator);

/// "5,8,100:199", where a range includes its last; or "none".
std::vector<std::uint32_t> parse_positions(std::string_view text);

/// The values that the option "decoder", "on-failure", "isa" or "format" takes. The first is the default.
std::vector<std::string_view> choices_of(std::string_view key);

Algorithm algorithm_named(std::string_view text);

/// The bound on every option that is a position or a length.
std::uint32_t most_variables();

}  // namespace tannery::detail
