// The tables of parity bit addresses in DVB-S2, S2X and T2.
#pragma once

#include "io/matrix.hpp"
#include "io/tables/number_table.hpp"

namespace tannery::detail {

/// Each line stands for so many message bits.
inline constexpr Index kAddressGroup = 360;

MatrixFile read_addresses(const NumberTable& table, const LoadOptions& options);

}  // namespace tannery::detail
