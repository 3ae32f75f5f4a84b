#include "reference/linear_program.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <limits>
#include <numeric>

#include "reference/soft.hpp"

namespace tannery::reference {
namespace {

constexpr float kMu = 2;
constexpr float kRho = 1.9F;
constexpr std::int64_t kS = 65536;

float clip(float value) { return std::clamp(value, 0.0F, 1.0F); }

}  // namespace

std::vector<float> project(std::vector<float> v, int parity) {
  static thread_local Word b;
  static thread_local std::vector<float> largest;
  if (v.empty()) return v;
  b.clear();
  for (const float value : v) b.push_back(value > 0.5F ? 1 : 0);
  if (std::ranges::count(b, 1) % 2 == parity)
    b[std::ranges::max_element(v, {}, [](float value) { return std::min(value, 1 - value); }) - v.begin()] ^=
        1;

  float sum = 0;
  for (std::size_t i = 0; i < v.size(); ++i) sum += clip(v[i] = b[i] != 0 ? 1 - v[i] : v[i]);
  float move = 0;
  if (sum < 1) {
    largest = v;
    std::ranges::sort(largest, std::greater());
    move = std::numeric_limits<float>::infinity();
    sum = 0;
    for (std::size_t k = 1; k <= v.size(); ++k) {
      sum += largest[k - 1];
      move = std::min(move, (1 - sum) / static_cast<float>(k));
    }
  }
  for (std::size_t i = 0; i < v.size(); ++i) v[i] = b[i] != 0 ? 1 - clip(v[i] + move) : clip(v[i] + move);
  return v;
}

LinearProgram::LinearProgram(const PlainCode& code, const Word& received, const std::vector<int>& weights)
    : code_(code), received_(received), failed_(code.failed_checks(received)) {
  // The known bits cost S on average.
  const std::int64_t total = std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
  unit_ = total == 0 ? kS : kS * (std::ssize(weights) - std::ranges::count(weights, 0)) / total;
  for (const int weight : weights) {
    costs_.push_back(unit_ * weight);
    step_ = std::gcd(step_, costs_.back());
  }
  if (total == 0) step_ = kS;
  for (const Indices& check : code.constraints) z_.emplace_back(check.size());
  u_ = z_;
}

void LinearProgram::round(Word& word) {
  std::vector<float> x(code_.n);
  for (std::size_t c = 0; c < z_.size(); ++c) {
    for (std::size_t i = 0; i < z_[c].size(); ++i) x[code_.constraints[c][i]] += z_[c][i] - u_[c][i];
  }
  for (std::size_t v = 0; v < code_.n; ++v) {
    const auto degree = static_cast<float>(std::max<std::size_t>(code_.variables[v].size(), 1));
    x[v] = clip((x[v] - static_cast<float>(costs_[v]) / kS / kMu) / degree);
  }
  for (std::size_t c = 0; c < z_.size(); ++c) {
    std::vector<float>& z = z_[c];
    std::vector<float>& u = u_[c];
    for (std::size_t i = 0; i < z.size(); ++i)
      z[i] = u[i] = kRho * x[code_.constraints[c][i]] + ((1 - kRho) * z[i] + u[i]);
    z = project(std::move(z), failed_[c]);
    for (std::size_t i = 0; i < z.size(); ++i) u[i] -= z[i];
  }
  if (found_) return;
  for (std::size_t v = 0; v < code_.n; ++v) word[v] = received_[v] ^ (x[v] > 0.5F ? 1 : 0);
  found_ = code_.is_codeword(word);
}

std::int64_t LinearProgram::scaled_bound() const {
  const auto most = 0x1p30F / static_cast<float>(std::bit_ceil(std::max(code_.c, code_.d)));
  std::vector<std::int64_t> slack = costs_;
  std::int64_t bound = 0;
  for (std::size_t c = 0; c < u_.size(); ++c) {
    std::int64_t smallest = std::numeric_limits<std::int32_t>::max();
    int positive = 0;
    for (std::size_t i = 0; i < u_[c].size(); ++i) {
      const auto y = static_cast<std::int64_t>(std::clamp(kS * kMu * u_[c][i], -most, most));
      slack[code_.constraints[c][i]] += y;
      smallest = std::min(smallest, std::abs(y));
      positive += y > 0 ? 1 : 0;
      bound -= std::max<std::int64_t>(y, 0);
    }
    if (positive % 2 != failed_[c]) bound += smallest;
  }
  for (const std::int64_t each : slack) bound += std::min<std::int64_t>(each, 0);
  return bound;
}

bool LinearProgram::certifies(const Word& x) const {
  if (!found_) return false;
  std::int64_t cost = 0;
  for (std::size_t v = 0; v < code_.n; ++v) cost += x[v] != received_[v] ? costs_[v] : 0;
  return scaled_bound() > cost - step_;
}

void linear_program(const PlainCode& code, Attempt& word, std::uint32_t last_round) {
  LinearProgram program(code, word.x, levels_of(word, 32).of);
  for (word.is_nearest = code.is_codeword(word.x); !word.is_nearest && word.rounds < last_round;
       ++word.rounds) {
    program.round(word.x);
    word.is_nearest = program.certifies(word.x);
  }
}

}  // namespace tannery::reference
