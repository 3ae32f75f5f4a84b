// What several commands do alike.
#pragma once

#include <string_view>

#include "base/text.hpp"
#include "grammar.hpp"

namespace tannery::cli {

/// A line on standard error, after the program's name.
void report(std::string_view message);

/// Applies --puncture and --shorten, and says what was guessed about the code's file.
Code as_asked(const Code& code, const Arguments& arguments, const detail::Caller& caller);
Code load_code(const Arguments& arguments, const detail::Caller& caller);

/// Whether any option says how to read a matrix file, --inner apart.
bool says_how_to_read(const LoadOptions& load);

/// "deterministic, avx512, 2 threads"
std::string describe(Algorithm algorithm, Isa isa, unsigned threads);

/// ", 3 ranks", or nothing in the ordinary program.
std::string describe_ranks(const detail::Caller& caller);

/// "1,234,567 words a second, 5.06 Gbit/s"
std::string describe_speed(double words_per_second, const Code& code);

}  // namespace tannery::cli
