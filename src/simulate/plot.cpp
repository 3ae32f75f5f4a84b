#include "simulate/plot.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <iterator>

namespace tannery::detail {
namespace {

constexpr double kLeft = 70;
constexpr double kRight = 570;
constexpr double kTop = 40;
constexpr double kBottom = 400;
// Okabe and Ito's colours, which stay apart for colour-blind readers.
constexpr std::array kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};

/// How many bytes the character at the start takes; 0 unless it is well-formed UTF-8 that XML allows.
std::size_t character_bytes(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= 0x20 ? 1 : 0;
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size < 2 || size > 4 || size > text.size()) return 0;
  std::uint32_t point = lead & 0x7FU >> size;
  for (const char c : text.substr(1, size - 1)) {
    if ((c & 0xC0) != 0x80) return 0;
    point = point << 6 | (c & 0x3F);
  }
  constexpr std::array<std::uint32_t, 5> kLeast = {0, 0, 0x80, 0x800, 0x10000};
  const bool barred = point >> 11 == 0xD800 >> 11 || point >> 1 == 0xFFFE >> 1 || point > 0x10FFFF;
  return point < kLeast[size] || barred ? 0 : size;
}

std::string escaped(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t size = character_bytes(text);
    const bool markup = std::string_view("<>&\"'").find(text[0]) != std::string_view::npos;
    if (markup) safe += fmt::format("&#{};", static_cast<int>(text[0]));
    if (!markup) safe += size == 0 ? "?" : text.substr(0, size);
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return safe;
}

class Plot {
 public:
  Plot(std::span<const Result> rows, Noise noise) {
    double least = rows.empty() ? 0 : rows[0].point.level;
    double most = least;
    for (const auto& [point, counts] : rows) {
      least = std::min(least, point.level);
      most = std::max(most, point.level);
      const Rate rate = word_error_rate(counts);
      decades_ = std::max(decades_,
                          -static_cast<int>(std::floor(std::log10(rate.value > 0 ? rate.low : rate.high))));
    }
    const double rough =
        std::max(most > least ? most - least : (most > 0 ? most : 1), noise == Noise::weight ? 6 : 1e-300) /
        8;
    step_ = std::pow(10, std::floor(std::log10(rough)));
    step_ *= rough > 5 * step_ ? 10 : (rough > 2 * step_ ? 5 : (rough > step_ ? 2 : 1));
    first_ = std::floor(least / step_ + 1e-9) * step_;
    steps_ = std::max(1, static_cast<int>(std::ceil((most - first_) / step_ - 1e-9)));
  }

  void axes(std::string_view title, std::string_view across) {
    for (int decade = 0; decade <= decades_; ++decade) {
      const double at = y(std::pow(10, -decade));
      add(R"(<path d="M{} {:.1f}H{}" stroke="#ddd"/>)", kLeft, at, kRight);
      text(kLeft - 8, at + 4, "end", decade == 0 ? "1" : fmt::format("1e-{}", decade));
    }
    for (int i = 0; i <= steps_; ++i) {
      const double level = first_ + i * step_;
      add(R"(<path d="M{:.1f} {}V{}" stroke="#ddd"/>)", x(level), kTop, kBottom);
      text(x(level), kBottom + 20, "middle", fmt::format("{:.8g}", level));
    }
    add(R"(<path d="M{} {}H{}V{}H{}z" fill="none" stroke="#444"/>)", kLeft, kTop, kRight, kBottom, kLeft);
    text((kLeft + kRight) / 2, kTop - 16, "middle", title);
    text((kLeft + kRight) / 2, kBottom + 44, "middle", across);
    add(R"svg(<text transform="translate(20 {}) rotate(-90)" text-anchor="middle">word error rate</text>)svg",
        (kTop + kBottom) / 2);
    bound(kRight + 26, kBottom - 28, "#444");
    text(kRight + 44, kBottom - 24, "start", "no error seen:");
    text(kRight + 44, kBottom - 6, "start", "upper bound");
  }

  /// The rows of one decoder, by level.
  void curve(std::span<const Result> rows) {
    const char* const colour = kColours[curves_ % kColours.size()];
    std::string line;
    for (const auto& [point, counts] : rows) {
      const Rate rate = word_error_rate(counts);
      const double at = x(point.level);
      if (rate.value == 0) {
        bound(at, y(rate.high), colour);
        continue;
      }
      line += fmt::format("{:.1f},{:.1f} ", at, y(rate.value));
      add(R"(<path d="M{:.1f} {:.1f}V{:.1f}" stroke="{}"/>)", at, y(rate.low), y(rate.high), colour);
      add(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"/>)", at, y(rate.value), colour);
    }
    add(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.8"/>)", line, colour);
    const double row = kTop + 10 + 22 * static_cast<double>(curves_++);
    add(R"(<path d="M{} {}h22" stroke="{}" stroke-width="3"/>)", kRight + 15, row, colour);
    text(kRight + 44, row + 4, "start", name(rows[0].point.algorithm));
  }

  [[nodiscard]] std::string svg() const {
    return R"(<svg xmlns="http://www.w3.org/2000/svg" width="730" height="460" viewBox="0 0 730 460" )"
           R"(font-family="sans-serif" font-size="13">)"
           "\n"
           R"(<rect width="730" height="460" fill="white"/>)"
           "\n" +
           body_ + "</svg>\n";
  }

 private:
  [[nodiscard]] double x(double level) const {
    return kLeft + (kRight - kLeft) * (level - first_) / (steps_ * step_);
  }
  [[nodiscard]] double y(double rate) const { return kTop - (kBottom - kTop) * std::log10(rate) / decades_; }

  template <class... Args>
  void add(fmt::format_string<Args...> element, Args&&... args) {
    body_ += fmt::format(element, std::forward<Args>(args)...) + '\n';
  }
  void text(double at_x, double at_y, std::string_view anchor, std::string_view words) {
    add(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", at_x, at_y, anchor, escaped(words));
  }
  void bound(double at_x, double at_y, const char* colour) {
    add(R"(<path d="M{:.1f} {:.1f}h10l-5 9z" fill="none" stroke="{}"/>)", at_x - 5, at_y - 3, colour);
  }

  int decades_ = 1;
  double first_ = 0;
  double step_ = 1;
  int steps_ = 1;
  std::size_t curves_ = 0;
  std::string body_;
};

}  // namespace

std::string plot_svg(const Results& results, Noise noise, std::string_view title) {
  constexpr std::array kAcross = {"probability that a bit flips", "probability that a bit is erased",
                                  "errors in each word", "Eb/N0 in dB"};
  std::vector<Result> rows;
  std::ranges::copy_if(results.rows, std::back_inserter(rows),
                       [&](const Result& row) { return row.point.noise == noise && row.counts.words != 0; });
  Plot plot(rows, noise);
  plot.axes(title, kAcross[static_cast<std::size_t>(noise)]);
  while (!rows.empty()) {
    const Algorithm algorithm = rows[0].point.algorithm;
    std::vector<Result> own;
    const auto is_own = [&](const Result& row) { return row.point.algorithm == algorithm; };
    std::ranges::copy_if(rows, std::back_inserter(own), is_own);
    std::erase_if(rows, is_own);
    std::ranges::sort(own, {}, [](const Result& row) { return row.point.level; });
    plot.curve(own);
  }
  return plot.svg();
}

}  // namespace tannery::detail
