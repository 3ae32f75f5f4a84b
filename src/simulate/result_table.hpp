// The table that `simulate` prints.
#pragma once

#include <string>

#include "simulate/results.hpp"

namespace tannery::detail {

std::string table_header(Noise noise);

/// Without a line end. The speed is left out if it is 0.
std::string table_row(const Result& result, std::size_t word_bits, double words_per_second);

}  // namespace tannery::detail
