// Options as names and text, spelt as on the command line, for the program and the other languages.
#pragma once

#include <tannery/protection.hpp>
#include <tannery/tannery.hpp>

#include <string_view>
#include <vector>

namespace tannery::detail {

/// They throw on an unknown name or a bad value. In a name, _ counts as -.
void set_option(DecoderOptions& options, std::string_view key, std::string_view value);
void set_option(EncoderOptions& options, std::string_view key, std::string_view value);
void set_option(ProtectOptions& options, std::string_view key, std::string_view value);
void set_option(RecoverOptions& options, std::string_view key, std::string_view value);
void set_option(LoadOptions& options, std::string_view key, std::string_view value);

/// The values that the option "decoder", "on-failure", "isa" or "format" takes. The first is the default.
std::vector<std::string_view> choices_of(std::string_view key);

Algorithm algorithm_named(std::string_view text);

/// The bound on every option that is a position or a length.
std::uint32_t most_variables();

}  // namespace tannery::detail
