#pragma once

#include <optional>
#include <vector>

#include "code/inner_code.hpp"
#include "kernels/api.hpp"

namespace tannery::detail {

/// The errors of weight 1 and 2, by as few bits of their syndrome as tell them apart. A look-up has no
/// branch.
class PairTable {
 public:
  /// Empty if the radius is above 2, or if the table would be large.
  static std::optional<PairTable> make(const InnerCode& inner, Index radius);

  [[nodiscard]] kernels::PairsView view() const {
    return {pairs_.data(), (std::uint64_t{1} << low_bits_) - 1, std::uint64_t{1} << top_bit_};
  }

 private:
  std::vector<kernels::ErrorsAt> pairs_;
  Index low_bits_ = 0;
  Index top_bit_ = 0;
};

}  // namespace tannery::detail
