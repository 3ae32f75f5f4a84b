#include "io/arrays/matrix_market.hpp"

#include <array>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

struct Banner {
  bool sparse;
  bool has_values;
  bool symmetric;
};

/// Empty if there is none. A title or a comment may stand above it.
std::string banner_line(TextReader& reader) {
  for (const std::string_view line : split(reader.opening(), "\n")) {
    std::string lower = lower_case(line.substr(0, 200));
    const std::vector<std::string_view> words = split(lower, kSeparators);
    if (!words.empty() && words[0] == "%%matrixmarket") return lower;
  }
  return "";
}

Banner read_banner(TextReader& reader) {
  const std::string line = banner_line(reader);
  const std::vector<std::string_view> words = split(line, kSeparators);
  const bool known = words.size() == 5 && words[1] == "matrix" &&
                     (words[2] == "coordinate" || words[2] == "array") &&
                     (words[3].ends_with("integer") || words[3] == "real" ||
                      (words[3] == "pattern" && words[2] != "array")) &&
                     (words[4] == "general" || words[4] == "symmetric");
  if (!known) {
    fail(
        "{}: of Matrix Market, Tannery reads `matrix coordinate` and `matrix array` with integer, real or "
        "pattern "
        "entries, general or symmetric, and not {}",
        reader.name(), excerpt(std::string_view(line).substr(std::min(words[0].size() + 1, line.size()))));
  }
  return {words[2] == "coordinate", words[3] != "pattern", words[4] == "symmetric"};
}

/// So many sizes or indices, and perhaps a value after them.
struct MarketLine {
  std::array<Index, 3> numbers = {};
  double value = 1;

  MarketLine(const TextReader& reader, std::string_view line, std::size_t count, bool has_value) {
    const std::size_t wanted = count + (has_value ? 1 : 0);
    if (count_tokens(line) != wanted)
      reader.fail_here("it has {} values where {} belong", count_tokens(line), wanted);
    for (std::size_t i = 0; i < wanted; ++i) {
      const std::string_view token = take_token(line);
      const std::optional<Index> number = parse_whole_number(token);
      const std::optional<double> real = parse_real(token);
      if (i < count ? !number : !real)
        reader.fail_here("{} is not a size, an index or a binary value", excerpt(token));
      if (i < count) numbers[i] = number.value_or(0);
      if (i == count) value = real.value_or(0);
    }
  }
};

/// An array lists its values column after column, and a symmetric one only those from the diagonal down.
void read_market_entries(TextReader& reader, Banner banner, std::uint64_t count, Coordinates& matrix) {
  Index row = 0;
  Index column = 1;
  for (std::uint64_t read = 0; read < count; ++read) {
    const std::optional<std::string_view> line = reader.next_line();
    if (!line)
      fail("{}: it is cut short: it has {} of its {} entries; get a whole copy", reader.name(), read, count);
    const MarketLine entry(reader, *line, banner.sparse ? 2 : 0, banner.has_values);
    if (banner.sparse) {
      row = entry.numbers[0];
      column = entry.numbers[1];
    } else if (++row > matrix.rows()) {
      ++column;
      row = banner.symmetric ? column : 1;
    }
    try {
      matrix.add(row, column, entry.value);
      if (banner.symmetric && row != column) matrix.add(column, row, entry.value);
    } catch (const MatrixFault& fault) {
      reader.fail_here("{}", fault.what());
    }
  }
  if (reader.next_line()) reader.fail_here("it comes after the last of the {} entries", count);
}

}  // namespace

bool is_matrix_market(TextReader& reader) { return !banner_line(reader).empty(); }

void read_matrix_market(TextReader& reader, MatrixChoice& choice) {
  const Banner banner = read_banner(reader);
  const std::optional<std::string_view> line = reader.next_line();
  if (!line) fail("{}: the file holds no matrix", reader.name());
  const std::array<Index, 3> sizes = MarketLine(reader, *line, banner.sparse ? 3 : 2, false).numbers;
  const std::uint64_t rows = sizes[0];
  if (banner.symmetric && rows != sizes[1]) reader.fail_here("a symmetric matrix must be square");
  const std::uint64_t in_array = banner.symmetric ? rows * (rows + 1) / 2 : rows * sizes[1];
  choice.offer({"", sizes[0], sizes[1], banner.sparse}, [&](Coordinates& matrix) {
    read_market_entries(reader, banner, banner.sparse ? sizes[2] : in_array, matrix);
  });
}

}  // namespace tannery::detail
