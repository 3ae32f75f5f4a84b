#include "simulate/result_table.hpp"

#include <fmt/format.h>

namespace tannery::detail {

namespace {

constexpr std::string_view kColumns =
    "{:<15} | {:>8} | {:>10} | {:>7} | {:>10} | {:>9} {:>18} | {:>9} {:>18} | {:>6} | {:>8}";

/// With no error seen, only the upper bound is known.
std::string value_of(const Rate& rate) {
  return rate.value > 0 ? fmt::format("{:.2e}", rate.value) : fmt::format("<{:.2e}", rate.high);
}

std::string interval_of(const Rate& rate) {
  return rate.value > 0 ? fmt::format("[{:.1e}, {:.1e}]", rate.low, rate.high) : "";
}

}  // namespace

std::string table_header(Noise noise) {
  const std::string names = fmt::format(
      kColumns, "decoder", noise == Noise::weight ? "weight" : (noise == Noise::awgn ? "dB" : "p"), "words",
      "failed", "undetected", "FER", "95% interval", "BER", "95% interval", "rounds", "Mbit/s");
  std::string rule = names;
  for (char& c : rule) c = c == '|' ? '|' : '-';
  return names + '\n' + rule + '\n';
}

std::string table_row(const Result& result, std::size_t word_bits, double words_per_second) {
  const Counts& counts = result.counts;
  const Rate fer = word_error_rate(counts);
  const Rate ber = bit_error_rate(counts, word_bits);
  const double megabits = words_per_second * static_cast<double>(word_bits) / 1e6;
  return fmt::format(kColumns, name(result.point.algorithm), result.point.level, counts.words,
                     counts.word_errors - counts.undetected, counts.undetected, value_of(fer),
                     interval_of(fer), value_of(ber), interval_of(ber),
                     fmt::format("{:.2f}", mean_rounds(counts)),
                     megabits > 0 ? fmt::format("{:.1f}", megabits) : "");
}

}  // namespace tannery::detail
