// What the benchmarks share: noisy words of a code, and how a rate is reported.
#pragma once

#include <benchmark/benchmark.h>
#include <tannery/tannery.hpp>

#include <string>
#include <vector>

#include "simulate/source.hpp"

namespace tannery::bench {

using detail::Bytes;

struct Workload {
  std::string name;
  Code code;
  double p;
  double decibels;  ///< for soft values
  /// They learn every error of the inner code by heart.
  bool has_one_word_versions = true;

  /// 32 MiB of words, which no cache holds.
  [[nodiscard]] std::size_t words() const { return (std::size_t{32} << 20) / code.word_bytes(); }
  [[nodiscard]] Bytes codewords(std::size_t count) const { return detail::random_codewords(code, count, 1); }
  [[nodiscard]] Bytes with_noise(Bytes words) const;
};

/// Some built-in codes, and published ones if TANNERY_PUBLISHED names their folder.
std::vector<Workload> workloads();

/// 1, and every core if that is more.
std::vector<unsigned> thread_counts();

/// Registers "what/workload/variant", timed by the wall clock.
template <class Body>
void add(const std::string& what, const Workload& workload, const std::string& variant, Body body) {
  const std::string name = what + '/' + workload.name + (variant.empty() ? "" : '/' + variant);
  benchmark::RegisterBenchmark(name.c_str(), body, workload)->UseRealTime()->Unit(benchmark::kMillisecond);
}

/// Words and coded bits a second, for `words` words in each iteration.
void report_rate(benchmark::State& state, const Code& code, std::size_t words);

void add_decoding(const Workload& workload);
void add_moving(const Workload& workload);

}  // namespace tannery::bench
