#include <algorithm>

#include "base/stopwatch.hpp"
#include "code/access.hpp"
#include "fronts/jobs/job_decoder.hpp"
#include "fronts/measurements.hpp"
#include "simulate/channel.hpp"
#include "simulate/soft_words.hpp"
#include "simulate/source.hpp"

namespace tannery::detail {
namespace {

/// The median time of seven passes, or of three or five where they are slow.
template <class Pass>
double median_seconds(Pass pass) {
  constexpr std::size_t kMostPasses = 7;
  constexpr double kEnoughSeconds = 3;
  std::vector<double> times;
  const Stopwatch overall;
  while (times.size() < 3 || times.size() % 2 == 0 ||
         (times.size() < kMostPasses && overall.seconds() < kEnoughSeconds)) {
    const Stopwatch stopwatch;
    pass();
    times.push_back(stopwatch.seconds());
  }
  std::ranges::sort(times);
  return times[times.size() / 2];
}

/// Times `call(i)` for one i below `count` after another, round and round. These calls are not those of the
/// passes, which a clock beside each very short call would slow.
template <class Call>
CallTimes time_calls(std::size_t count, Call call) {
  constexpr std::size_t kLeastCalls = 3;
  constexpr std::size_t kEnoughCalls = 10'000;
  constexpr double kEnoughSeconds = 0.5;
  std::vector<double> times;
  times.reserve(kEnoughCalls);
  const Stopwatch overall;
  while (times.size() < kLeastCalls || (times.size() < kEnoughCalls && overall.seconds() < kEnoughSeconds)) {
    const std::size_t next = times.size() % count;
    const Stopwatch stopwatch;
    call(next);
    times.push_back(stopwatch.seconds());
  }
  return CallTimes::of(std::move(times));
}

}  // namespace

CallTimes CallTimes::of(std::vector<double> seconds) {
  std::ranges::sort(seconds);
  const auto percentile = [&](std::size_t share) {
    return seconds.at((seconds.size() * share + 99) / 100 - 1);
  };
  return {seconds.size(), percentile(50), percentile(99)};
}

Benchmark run_benchmark(const Code& code, const BenchmarkPlan& plan, const DecoderOptions& options,
                        const Caller& caller) {
  const std::size_t bytes = code.word_bytes();
  const SoftFormat format = soft_format_named(plan.soft);
  const std::size_t in_bytes = plan.awgn ? code.transmitted_length() * value_bytes(format) : bytes;
  Benchmark result{job_decoder(code, options, plan.awgn.has_value(), caller)};
  result.bsc = plan.bsc.value_or(tanner_code(code).inner().is_parity() ? 0.001 : 0.01);
  result.words =
      plan.words.value_or(std::clamp<std::size_t>((32 << 20) / in_bytes, plan.awgn ? 64 : 512, 1 << 20));
  result.batch = std::min(plan.batch.value_or(result.words), result.words);
  result.zero_word = !code.encodable();
  if (result.zero_word) caller.remark("the code is too large to encode, so every word sent is the zero word");

  const Bytes sent = result.zero_word
                         ? Bytes(result.words * bytes)
                         : random_codewords(code, result.words, options.seed, {options.threads, options.isa});
  Bytes received = plan.awgn ? Bytes(result.words * in_bytes) : sent;
  if (plan.awgn) {
    send_as(format, GaussianChannel(code, *plan.awgn, options.seed), sent, 0, received);
  } else {
    Channel::symmetric(static_cast<Index>(code.transmitted_length()), result.bsc, options.seed)
        .corrupt(received, 0);
  }
  Bytes decoded(sent.size());

  const auto call = [&](std::size_t first) {
    const std::size_t words = std::min(result.batch, result.words - first);
    const auto in = std::span(received).subspan(first * in_bytes, words * in_bytes);
    const auto out = std::span(decoded).subspan(first * bytes, words * bytes);
    return plan.awgn ? result.decoder.decode_soft(soft_values(format, in), out)
                     : result.decoder.decode(in, out);
  };
  const double seconds = median_seconds([&] {
    result.failed = 0;
    for (std::size_t at = 0; at < result.words; at += result.batch) result.failed += call(at).failed;
  });
  result.wrong = count_differing(sent, decoded, bytes);
  result.words_per_second = static_cast<double>(result.words) / seconds;
  if (plan.batch)
    result.call_times =
        time_calls(result.words / result.batch, [&](std::size_t i) { call(i * result.batch); });
  return result;
}

}  // namespace tannery::detail
