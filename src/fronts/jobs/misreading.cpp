#include "fronts/jobs/misreading.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tannery::detail {

Misreading::Misreading(Code code, std::optional<SoftFormat> soft, const SoftOptions& options)
    : code_(std::move(code)),
      soft_(soft),
      options_(options),
      words_(std::min<std::size_t>((std::size_t{1} << 19) / code_.edges() + 1, 32)) {}

void Misreading::note(std::span<const std::uint8_t> in, std::span<const std::uint8_t> syndromes) {
  const auto fill = [](std::vector<std::uint8_t>& kept, std::span<const std::uint8_t> more,
                       std::size_t size) {
    more = more.first(std::min(more.size(), size - kept.size()));
    kept.insert(kept.end(), more.begin(), more.end());
  };
  fill(start_, in, words_ * code_.transmitted_length() * sizeof(float));
  fill(syndromes_, syndromes, words_ * code_.syndrome_bytes());
}

std::optional<double> Misreading::try_as(const Decoder& decoder, SoftFormat format, bool negate) const {
  const std::size_t bytes = code_.transmitted_length() * value_bytes(format);
  std::vector<WordStatus> status(std::min(start_.size() / bytes, words_));
  std::vector<std::uint8_t> decoded(status.size() * code_.word_bytes());
  Extras extras{.status = status};
  if (!syndromes_.empty())
    extras.syndromes = std::span(syndromes_).first(status.size() * code_.syndrome_bytes());
  try {
    const auto values =
        soft_values(format, std::span(start_).first(status.size() * bytes), {negate, options_.scale});
    if (2 * decoder.decode_soft(values, decoded, extras).failed >= status.size()) return std::nullopt;
  } catch (const Error&) {  // other bytes make NaNs
    return std::nullopt;
  }
  double rounds = 0;
  for (const WordStatus& word : status) rounds += word.rounds;
  return rounds / static_cast<double>(status.size());
}

std::string Misreading::advice(const Summary& summary) const {
  if (start_.empty() || 10 * summary.failed < 9 * summary.words()) return {};
  const Decoder decoder(code_, {.max_rounds = 30, .threads = 1});
  if (soft_) {
    if (!try_as(decoder, *soft_, !options_.negate)) return {};
    return fmt::format("nearly all words failed, but the first ones decode with the other sign; {} --negate",
                       options_.negate ? "leave out" : "give");
  }
  std::string best;
  double fewest = 0;
  for (const bool negate : {false, true}) {
    for (const SoftFormat format : {SoftFormat::f32, SoftFormat::i8, SoftFormat::u8}) {
      const std::optional<double> rounds = try_as(decoder, format, negate);
      if (!rounds || (!best.empty() && *rounds >= fewest)) continue;
      fewest = *rounds;
      best =
          fmt::format("nearly all words failed, but the first ones decode as soft values; give --soft {}{}",
                      name(format), negate ? " --negate" : "");
    }
  }
  return best;
}

}  // namespace tannery::detail
