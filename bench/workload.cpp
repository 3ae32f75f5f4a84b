#include "workload.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "batch/workers.hpp"
#include "simulate/channel.hpp"

namespace tannery::bench {

Bytes Workload::with_noise(Bytes words) const {
  detail::Channel::symmetric(static_cast<detail::Index>(code.transmitted_length()), p, 1).corrupt(words, 0);
  return words;
}

std::vector<Workload> workloads() {
  std::vector<Workload> all = {
      {"expander-4096", Code::load("expander-4096"), 0.01, 4},
      {"product-4096", Code::load("product-4096"), 0.02, 3},
      {"product-128-99", Code::make("grid:d=128,c=2", "ebch:128,99"), 0.02, 4, false},
      {"product-128-85", Code::make("grid:d=128,c=2", "ebch:128,85"), 0.03, 5, false},
      {"product-golay", Code::make("grid:d=24,c=2", "golay:24"), 0.05, 4},
      {"ldpc-2048", Code::load("ldpc-2048"), 0.002, 4},
      {"spielman-4096", Code::make("spielman:k=1024"), 0.005, 6}};
  const char* const folder = std::getenv("TANNERY_PUBLISHED");
  if (folder == nullptr || *folder == 0) {
    std::fputs("TANNERY_PUBLISHED does not name the folder of published codes, so they are skipped\n",
               stderr);
    return all;
  }
  const std::filesystem::path published = folder;
  all.push_back({"grid-16384",
                 Code::load(published / "codes/grid_16384_3x128.alist", {.inner = "ebch:128,113"}), 0.01, 4});
  all.push_back({"802.3an", Code::load(published / "matrices/ieee8023an_2048.alist"), 0.001, 4});
  all.push_back({"AR4JA", Code::load(published / "matrices/aff3ct_AR4JA_4096_8192.qc"), 0.06, 2});
  return all;
}

std::vector<unsigned> thread_counts() {
  const unsigned cores = detail::Workers(0).threads();
  return cores > 1 ? std::vector{1U, cores} : std::vector{1U};
}

void report_rate(benchmark::State& state, const Code& code, std::size_t words) {
  constexpr auto kRate = benchmark::Counter::kIsIterationInvariantRate;
  state.counters["words"] = {static_cast<double>(words), kRate};
  state.counters["bits"] = {static_cast<double>(words * code.transmitted_length()), kRate};
}

}  // namespace tannery::bench
