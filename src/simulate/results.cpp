#include "simulate/results.hpp"

#include <cmath>
#include <iterator>

#include "base/text.hpp"
#include "io/text_reader.hpp"
#include "rules/table.hpp"

namespace tannery::detail {
namespace {

constexpr std::uint64_t kResultsVersion = 2;
constexpr std::string_view kHeader =
    "decoder,p,words,word_errors,undetected,fer,ber,channel,failed,bit_errors,fer_low,fer_high,ber_low,ber_"
    "high,"
    "mean_rounds,rounds,bit_errors_squared,setup,version";

bool has_changed_since_version_1(Algorithm algorithm, const DecoderOptions& options) {
  return algorithm == Algorithm::automatic ||
         (algorithm == Algorithm::randomized && options.alpha && !options.max_rounds);
}

bool is_level_of(const Point& point, std::size_t word_bits) {
  if (point.noise == Noise::awgn) return std::abs(point.level) <= GaussianChannel::kMostDecibels;
  return point.level >= 0 && point.level <= static_cast<double>(word_bits);
}

/// The letter keeps a spreadsheet from taking it for a number.
std::string setup_name(std::uint64_t setup) { return fmt::format("s{:016x}", setup); }

/// One line's fields, by the names in the header.
class Fields {
 public:
  Fields(const TextReader& reader, const std::vector<std::string>& header, std::string_view line)
      : reader_(reader), header_(header), values_(split(line, kSeparators)) {
    if (values_.size() != header.size())
      reader.fail_here("it has {} values for {} columns", values_.size(), header.size());
  }

  [[nodiscard]] std::string text(std::string_view column) const {
    const auto found = std::ranges::find(header_, column);
    if (found == header_.end())
      fail("{}: it has no column {}, so `simulate` did not write it", reader_.name(), column);
    return lower_case(values_[static_cast<std::size_t>(found - header_.begin())]);
  }
  [[nodiscard]] std::uint64_t count(std::string_view column) const {
    const std::optional<std::uint64_t> exact = parse_unsigned(text(column));
    return exact ? *exact : checked(parse_whole_number(text(column)), column);
  }
  [[nodiscard]] double real(std::string_view column) const {
    return checked(parse_real(text(column)), column);
  }

  /// The index of the field's text among `choices`.
  template <class Choices, class Name = std::identity>
  [[nodiscard]] std::size_t choice(std::string_view column, const Choices& choices, Name name_of = {}) const {
    const auto found = std::ranges::find(choices, text(column), name_of);
    return checked(
        found == choices.end() ? std::nullopt : std::optional<std::size_t>(found - choices.begin()), column);
  }

 private:
  template <class T>
  [[nodiscard]] T checked(const std::optional<T>& value, std::string_view column) const {
    if (!value) reader_.fail_here("{} does not belong in the column {}", excerpt(text(column)), column);
    return *value;
  }

  const TextReader& reader_;
  const std::vector<std::string>& header_;
  std::vector<std::string_view> values_;
};

}  // namespace

Result& Results::at(const Point& point) {
  const auto found = std::ranges::find(rows, point, &Result::point);
  return found != rows.end() ? *found : rows.emplace_back(Result{point});
}

std::string Results::as_csv() const {
  std::string text = std::string(kHeader) + '\n';
  const auto add = [&](const Result& row, std::uint64_t version) {
    const auto& [point, counts] = row;
    if (counts.words == 0) return;
    const Rate fer = word_error_rate(counts);
    const Rate ber = bit_error_rate(counts, word_bits);
    fmt::format_to(std::back_inserter(text),
                   "{},{},{},{},{},{:.9g},{:.9g},{},{},{},{:.4g},{:.4g},{:.4g},{:.4g},{:.6g},{},{},{},{}\n",
                   name(point.algorithm), point.level, counts.words, counts.word_errors, counts.undetected,
                   fer.value, ber.value, name(point.noise), counts.word_errors - counts.undetected,
                   counts.bit_errors, fer.low, fer.high, ber.low, ber.high, mean_rounds(counts),
                   counts.rounds, counts.bit_errors_squared, setup_name(setup), version);
  };
  for (const Result& row : outdated) add(row, 1);
  for (const Result& row : rows) add(row, kResultsVersion);
  return text;
}

void Results::read_csv(const std::string& path, const DecoderOptions& options) {
  InputFile file(path);
  TextReader reader(file, std::size_t{1} << 16);
  std::vector<std::string> header;
  while (const std::optional<std::string_view> line = reader.next_raw_line()) {
    const std::vector<std::string_view> words = split(*line, kSeparators);
    if (words.empty() || words[0].starts_with('#')) continue;
    if (header.empty()) {
      std::ranges::transform(words, std::back_inserter(header), lower_case);
      if (std::ranges::count(header, "setup") == 0)
        reader.fail_here("this is not the header that `simulate` writes");
      continue;
    }
    const Fields fields(reader, header, *line);
    const std::uint64_t version = fields.count("version");
    if (version == 0 || version > kResultsVersion) {
      reader.fail_here("it has version {}, and this Tannery reads versions 1 to {}; upgrade Tannery", version,
                       kResultsVersion);
    }
    if (fields.text("setup") != setup_name(setup)) {
      reader.fail_here(
          "it was counted with another code, seed or decoder options; resume with the same ones");
    }
    const Point point{algorithms()[fields.choice("decoder", algorithms(), &AlgorithmEntry::name)].algorithm,
                      static_cast<Noise>(fields.choice("channel", kNoiseNames)), fields.real("p")};
    const Counts counts{
        fields.count("words"),      fields.count("word_errors"),        fields.count("undetected"),
        fields.count("bit_errors"), fields.count("bit_errors_squared"), fields.count("rounds")};
    if (!is_level_of(point, word_bits) || counts.word_errors > counts.words ||
        counts.undetected > counts.word_errors || counts.bit_errors / word_bits > counts.word_errors ||
        counts.bit_errors_squared < counts.bit_errors) {
      reader.fail_here("its numbers contradict each other");
    }
    if (version == 1 && has_changed_since_version_1(point.algorithm, options)) {
      outdated.push_back({point, counts});
      continue;
    }
    if (at(point).counts.words != 0) reader.fail_here("its point is repeated");
    at(point).counts = counts;
  }
}

}  // namespace tannery::detail
