// Each decoder at each instruction set and thread count, beside its one-word version, and `auto` in short
// calls.
#include <fmt/format.h>

#include "base/stopwatch.hpp"
#include "code/access.hpp"
#include "reference/one_word.hpp"
#include "rules/cascade.hpp"
#include "rules/table.hpp"
#include "simulate/soft_words.hpp"
#include "workload.hpp"

namespace tannery::bench {
namespace {

using detail::Received;

/// Noisy words, as bits or as i8 values.
struct Sample {
  Sample(const Workload& workload, Received kind, std::size_t count)
      : is_soft(kind == Received::soft_values),
        words(count),
        sent(workload.codewords(count)),
        decoded(sent.size()) {
    received = is_soft ? Bytes(count * workload.code.transmitted_length()) : workload.with_noise(sent);
    if (is_soft) send_as(detail::SoftFormat::i8, {workload.code, workload.decibels, 1}, sent, 0, received);
  }

  template <class AnyDecoder>
  void decode(const AnyDecoder& decoder, std::size_t a_call) {
    for (std::size_t first = 0; first < words; first += a_call) {
      const auto part = [&](Bytes& all) {
        return std::span(all).subspan(all.size() / words * first,
                                      all.size() / words * std::min(a_call, words - first));
      };
      is_soft ? decoder.decode_soft(soft_values(detail::SoftFormat::i8, part(received)), part(decoded))
              : decoder.decode(part(received), part(decoded));
    }
  }

  bool is_soft;
  std::size_t words;
  Bytes sent;
  Bytes received;
  Bytes decoded;
};

/// Times `decoder` on the workload's words, or on as many as it gets through in about half a second. Then,
/// untimed, it reports the share of words that are not what was sent.
template <class AnyDecoder>
void time_decoder(benchmark::State& state, const Workload& workload, Received kind, const AnyDecoder& decoder,
                  std::size_t a_call = ~std::size_t{0} / 2) {
  const std::size_t most = workload.words() / (kind == Received::bits ? 1 : 8);
  Sample sample(workload, kind, 4);
  for (double seconds = 0; seconds < 0.1 && sample.words < most;) {
    sample = Sample(workload, kind, std::min(4 * sample.words, most));
    const detail::Stopwatch stopwatch;
    sample.decode(decoder, a_call);
    seconds = stopwatch.seconds();
  }
  while (state.KeepRunning()) sample.decode(decoder, a_call);
  report_rate(state, workload.code, sample.words);
  const std::size_t wrong = detail::count_differing(sample.sent, sample.decoded, workload.code.word_bytes());
  state.counters["wrong"] = static_cast<double>(wrong) / static_cast<double>(sample.words);
}

void add_algorithm(const Workload& workload, Algorithm algorithm, Received kind) {
  const std::string what = kind == Received::bits ? "decode" : "decode-soft";
  for (const Isa isa : usable_isas()) {
    for (const unsigned threads : thread_counts()) {
      const DecoderOptions options{.algorithm = algorithm, .threads = threads, .isa = isa};
      add(what, workload, fmt::format("{}/{}/threads:{}", name(algorithm), name(isa), threads),
          [=](benchmark::State& state, const Workload& given) {
            time_decoder(state, given, kind, Decoder(given.code, options));
          });
    }
  }
  for (const std::size_t a_call : {1, 64}) {
    if (algorithm != Algorithm::automatic) break;
    add(what, workload, fmt::format("auto/call:{}", a_call),
        [=](benchmark::State& state, const Workload& given) {
          time_decoder(state, given, kind, Decoder(given.code, {.threads = 1}), a_call);
        });
  }
  if (!workload.has_one_word_versions) return;
  add(what, workload, fmt::format("{}/one-word", name(algorithm)),
      [=](benchmark::State& state, const Workload& given) {
        time_decoder(state, given, kind,
                     reference::OneWordDecoder(given.code, {.algorithm = algorithm}, kind != Received::bits));
      });
}

}  // namespace

void add_decoding(const Workload& workload) {
  const detail::TannerCode& code = detail::tanner_code(workload.code);
  for (const detail::AlgorithmEntry& entry : detail::algorithms()) {
    for (const Received kind : {Received::bits, Received::soft_values}) {
      if (entry.works_with(code) && has_stages(code, entry.algorithm, kind))
        add_algorithm(workload, entry.algorithm, kind);
    }
  }
}

}  // namespace tannery::bench
