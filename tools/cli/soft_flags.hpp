// The flags for soft values and the Gaussian channel, which several commands have.
#pragma once

#include "grammar.hpp"

namespace tannery::cli {

/// --soft TYPE
void soft_flag(Grammar& grammar, std::string& type, const std::string& help);

/// --awgn DB
void awgn_flag(Grammar& grammar, std::optional<double>& decibels, const std::string& help);

}  // namespace tannery::cli
