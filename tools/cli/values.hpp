// The values of flags: numbers, and lists of them between commas.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tannery::cli {

/// Also as in 1e6.
std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most);

/// From 0 to `most`. An error says that it is not `what`.
double parse_amount(const std::string& text, const char* what, double most);

/// "0.01,0.02" or "FIRST:LAST:STEP", of numbers from `least` to `most`.
std::vector<double> parse_levels(const std::string& text, double most, double least = 0);

}  // namespace tannery::cli
