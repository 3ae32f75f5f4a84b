// Each decoder at each instruction set and thread count, beside its one-word version.
#include <fmt/format.h>

#include "code/access.hpp"
#include "reference/one_word.hpp"
#include "rules/table.hpp"
#include "workload.hpp"

namespace tannery::bench {
namespace {

/// Times `decoder` and then, untimed, reports the share of words that are not what was sent.
template <class AnyDecoder>
void time_decoder(benchmark::State& state, const Workload& workload, const AnyDecoder& decoder,
                  std::size_t words) {
  const Bytes sent = workload.codewords(words);
  const Bytes received = workload.with_noise(sent);
  Bytes decoded(received.size());
  while (state.KeepRunning()) decoder.decode(received, decoded);
  report_rate(state, workload.code, words);
  const std::size_t wrong = detail::count_differing(sent, decoded, workload.code.word_bytes());
  state.counters["wrong"] = static_cast<double>(wrong) / static_cast<double>(words);
}

}  // namespace

void add_decoding(const Workload& workload) {
  for (const detail::AlgorithmEntry& entry : detail::algorithms()) {
    const Algorithm algorithm = entry.algorithm;
    if (!entry.works_with(detail::tanner_code(workload.code))) continue;
    for (const Isa isa : usable_isas()) {
      for (const unsigned threads : thread_counts()) {
        const DecoderOptions options{.algorithm = algorithm, .threads = threads, .isa = isa};
        add("decode", workload, fmt::format("{}/{}/threads:{}", entry.name, name(isa), threads),
            [=](benchmark::State& state, const Workload& given) {
              time_decoder(state, given, Decoder(given.code, options), given.words());
            });
      }
    }
    add("decode", workload, fmt::format("{}/one-word", entry.name),
        [=](benchmark::State& state, const Workload& given) {
          time_decoder(state, given, reference::OneWordDecoder(given.code, {.algorithm = algorithm}), 128);
        });
  }
}

}  // namespace tannery::bench
