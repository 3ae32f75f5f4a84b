#include "reference/lookups.hpp"

#include <algorithm>
#include <iterator>

namespace tannery::reference {
namespace {

/// Of two ascending lists.
Indices in_only_one(const Indices& a, const Indices& b) {
  Indices result;
  std::ranges::set_symmetric_difference(a, b, std::back_inserter(result));
  return result;
}

}  // namespace

std::optional<Nearest> Nearest::of(const PlainCode& code) {
  Nearest nearest;
  nearest.columns_.resize(code.n);
  std::map<std::uint32_t, Indices> basis;  // by their last variable
  for (const Indices& check : code.constraints) {
    Indices rest = check;
    std::ranges::sort(rest);
    while (!rest.empty() && basis.contains(rest.back())) rest = in_only_one(rest, basis[rest.back()]);
    if (rest.empty()) continue;
    if (nearest.rank_ == 20) return std::nullopt;
    basis[rest.back()] = rest;
    for (const std::uint32_t v : check) nearest.columns_[v] |= 1U << nearest.rank_;
    ++nearest.rank_;
  }
  return nearest;
}

bool Nearest::correct(Word& x, const Word& unheard) const {
  if (unheard != unheard_) {
    unheard_ = unheard;
    table_.assign(std::size_t{1} << rank_, {});
    table_[0].weight = 0;
    for (std::uint32_t v = 0; v < x.size(); ++v) {  // now the errors among the variables up to v
      const auto also_flipping = [&](Lightest& without, const Lightest& other) {
        const std::uint32_t weight = other.weight + (unheard[v] != 0 ? 0 : 1);
        if (weight == without.weight) without.tied = true;
        if (weight >= without.weight) return;
        without = {weight, other.tied, other.flips};
        without.flips.push_back(v);
      };
      for (std::uint32_t s = 0; s < table_.size(); ++s) {
        const std::uint32_t t = s ^ columns_[v];
        if (s > t) continue;
        const Lightest before = table_[s];
        also_flipping(table_[s], table_[t]);
        also_flipping(table_[t], before);
      }
    }
  }
  std::uint32_t syndrome = 0;
  for (std::size_t v = 0; v < x.size(); ++v) syndrome ^= x[v] != 0 ? columns_[v] : 0;
  if (table_[syndrome].tied) return false;
  for (const std::uint32_t v : table_[syndrome].flips) x[v] ^= 1;
  return true;
}

SingleFlip::SingleFlip(const PlainCode& code,
                       const std::vector<std::pair<std::uint32_t, std::uint32_t>>& solving) {
  std::vector<Indices> sum_of(code.n);  // each variable as a sum of transmitted ones
  for (std::uint32_t v = 0; v < code.n; ++v) sum_of[v] = {v};
  for (const auto& [punctured, u] : solving) {
    sum_of[punctured] = {};
    for (const std::uint32_t v : code.constraints[u]) {
      if (v != punctured) sum_of[punctured] = in_only_one(sum_of[punctured], sum_of[v]);
    }
  }
  std::vector<Indices> turned_by(code.n);
  for (std::uint32_t v = 0; v < code.n; ++v) {
    for (const std::uint32_t transmitted : sum_of[v]) turned_by[transmitted].push_back(v);
  }
  for (const Indices& flips : turned_by) {
    Indices failed;
    for (const std::uint32_t v : flips) failed = in_only_one(failed, code.variables[v]);
    flips_.emplace(failed, flips);
  }
}

bool SingleFlip::correct(const PlainCode& code, Word& x) const {
  Indices failed;
  for (std::uint32_t u = 0; u < code.constraints.size(); ++u) {
    if (!code.satisfied(x, u)) failed.push_back(u);
  }
  if (flips_.count(failed) != 1) return false;
  for (const std::uint32_t v : flips_.find(failed)->second) x[v] ^= 1;
  return true;
}

}  // namespace tannery::reference
