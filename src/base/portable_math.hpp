// Functions from +, -, * and / alone, which round alike everywhere. Those of the C library do not.
#pragma once

namespace tannery::detail {

/// e^x to 12 digits, for |x| up to 64.
inline double portable_exp(double x) {
  constexpr int kHalvings = 8;
  double power = 1;
  for (int k = 13; k > 0; --k) power = 1 + power * (x / (k << kHalvings));
  for (int i = 0; i < kHalvings; ++i) power *= power;
  return power;
}

/// ln(1 + x) to 12 digits, for x from 0 to 1.
inline double portable_log1p(double x) {
  const double z = x / (2 + x);
  double sum = 0;
  for (int k = 27; k > 0; k -= 2) sum = sum * z * z + 1.0 / k;
  return 2 * z * sum;
}

}  // namespace tannery::detail
