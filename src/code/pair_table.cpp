#include "code/pair_table.hpp"

#include <algorithm>
#include <bit>

#include "code/locator.hpp"

namespace tannery::detail {
namespace {

class PairLocator final : public Locator {
 public:
  explicit PairLocator(PairTable table) : table_(std::move(table)), view_(table_.view()) {}

  Index locate(const std::uint64_t* syndrome, Index* coordinates) const override {
    const kernels::ErrorsAt& errors = view_[*syndrome];
    coordinates[0] = errors.first;
    coordinates[1] = errors.second;
    return Index{errors.syndrome == *syndrome} << Index{errors.first != errors.second};
  }

 private:
  PairTable table_;
  kernels::PairsView view_;
};

}  // namespace

std::optional<PairTable> PairTable::make(const InnerCode& inner, Index radius) {
  const Index bits = inner.checks.rows();
  if (radius > 2 || bits > 64) return std::nullopt;
  const BitMatrix columns = inner.checks.transposed();
  std::vector<kernels::ErrorsAt> errors;
  for (std::uint16_t first = 0; radius > 0 && first < inner.length; ++first) {
    errors.push_back({columns[first][0], first, first});
    for (std::uint16_t second = 0; radius == 2 && second < first; ++second)
      errors.push_back({columns[first][0] ^ columns[second][0], first, second});
  }
  // In a BCH code S1, S3 and the overall parity will do, which are the first bits and the last.
  constexpr Index kMostLowBits = 18;
  PairTable table;
  table.top_bit_ = bits - 1;
  for (table.low_bits_ = static_cast<Index>(std::bit_width(errors.size() / 4));
       table.low_bits_ <= kMostLowBits; ++table.low_bits_) {
    table.pairs_.assign(std::size_t{2} << table.low_bits_, {});
    const auto fits = [&](const kernels::ErrorsAt& error) {
      kernels::ErrorsAt& slot = table.pairs_[table.view().key_of(error.syndrome)];
      return std::exchange(slot, error).syndrome == 0;
    };
    if (std::ranges::all_of(errors, fits)) return table;
  }
  return std::nullopt;
}

std::unique_ptr<Locator> make_pair_locator(const InnerCode& inner, Index radius) {
  std::optional<PairTable> table = PairTable::make(inner, radius);
  return table ? std::make_unique<PairLocator>(std::move(*table)) : nullptr;
}

}  // namespace tannery::detail
