#include "io/arrays/octave.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

/// A line such as "# rows: 128". The key is empty for any other.
struct OctaveKey {
  std::string_view key;
  std::string_view value;

  explicit OctaveKey(std::string_view line) {
    line = trimmed(line);
    const std::size_t colon = line.find(':');
    if ((!line.starts_with('#') && !line.starts_with('%')) || colon == std::string_view::npos) return;
    key = trimmed(line.substr(1, colon - 1));
    value = trimmed(line.substr(colon + 1));
  }

  [[nodiscard]] bool is_size() const {
    return key == "rows" || key == "columns" || key == "ndims" || key == "nnz";
  }
};

class OctaveReader {
 public:
  OctaveReader(TextReader& reader, MatrixChoice& choice) : reader_(reader), choice_(choice) { advance(); }

  void read() {
    while (line_) OctaveKey(*line_).key == "name" ? read_variable() : advance();
  }

 private:
  void advance() {
    do {
      line_ = reader_.next_raw_line();
    } while (line_ && trimmed(*line_).empty());
  }

  [[nodiscard]] bool has_values() const { return line_ && trimmed(*line_).find_first_of("#%") != 0; }

  /// The value of the next line, which has this key.
  std::string take(std::string_view key) {
    if (!line_) fail("{}: it is cut short; get a whole copy", reader_.name());
    const OctaveKey found(*line_);
    if (found.key != key) reader_.fail_here("`# {}:` belongs here in a file of Octave's", key);
    std::string value(found.value.substr(0, 256));
    advance();
    return value;
  }

  [[nodiscard]] Index whole(std::string_view token) const {
    const std::optional<Index> number = parse_whole_number(token);
    if (!number) reader_.fail_here("{} is not a size or an index", excerpt(token));
    return *number;
  }

  Index take_size(std::string_view key) {
    const Index size = line_ && OctaveKey(*line_).key == key ? whole(OctaveKey(*line_).value) : 0;
    take(key);
    return size;
  }

  void read_variable() {
    StoredMatrix matrix{take("name")};
    std::string type = take("type");
    if (type.starts_with("global ")) type.erase(0, 7);
    matrix.sparse = type == "sparse matrix" || type == "sparse bool matrix";
    const bool full = type == "matrix" || type == "bool matrix" || type == "float matrix" ||
                      (type.ends_with(" matrix") && (type.starts_with("int") || type.starts_with("uint")));
    if (!matrix.sparse && !full) return choice_.pass_over(matrix.name, "of the type " + excerpt(type));
    if (full && line_ && OctaveKey(*line_).key == "ndims") return read_by_columns(matrix);

    const Index stored = matrix.sparse ? take_size("nnz") : 0;
    matrix.rows = take_size("rows");
    matrix.columns = take_size("columns");
    if (matrix.sparse) {
      return offer(matrix, stored, 3, [&](Coordinates& entries, std::int64_t, std::string_view line) {
        const Index row = whole(take_token(line));
        const Index column = whole(take_token(line));
        add(entries, row, column, take_token(line));
      });
    }
    offer(matrix, matrix.rows, matrix.columns,
          [&](Coordinates& entries, std::int64_t row, std::string_view line) {
            for (std::int64_t column = 1; column <= matrix.columns; ++column)
              add(entries, row + 1, column, take_token(line));
          });
  }

  /// The sizes are on a line of their own, and then each value, column after column.
  void read_by_columns(StoredMatrix matrix) {
    const Index axes = take_size("ndims");
    if (axes != 2) return choice_.pass_over(matrix.name, fmt::format("a {}-dimensional array", axes));
    std::string_view sizes = line_.value_or("");
    matrix.rows = whole(take_token(sizes));
    matrix.columns = whole(take_token(sizes));
    advance();
    const std::uint64_t count =
        static_cast<std::uint64_t>(matrix.rows) * static_cast<std::uint64_t>(matrix.columns);
    offer(matrix, count, 1, [&](Coordinates& entries, std::int64_t i, std::string_view line) {
      add(entries, i % matrix.rows + 1, i / matrix.rows + 1, take_token(line));
    });
  }

  template <class ReadLine>
  void offer(const StoredMatrix& matrix, std::uint64_t lines, std::uint64_t width, ReadLine read_line) {
    choice_.offer(matrix, [&](Coordinates& entries) {
      for (std::uint64_t i = 0; i < lines; ++i, advance()) {
        if (!has_values())
          fail<MatrixFault>("it is cut short: it has {} of its {} lines; get a whole copy", i, lines);
        const std::string_view line = line_.value_or("");
        if (count_tokens(line) != width)
          reader_.fail_here("it has {} values where {} belong", count_tokens(line), width);
        read_line(entries, static_cast<std::int64_t>(i), line);
      }
      if (has_values()) reader_.fail_here("it comes after the {} lines of {}", lines, excerpt(matrix.name));
    });
  }

  void add(Coordinates& entries, std::int64_t row, std::int64_t column, std::string_view token) const {
    const std::optional<double> value = parse_real(token == "NA" ? "NaN" : token);
    if (!value) reader_.fail_here("{} is not a number", excerpt(token));
    entries.add(row, column, *value);
  }

  TextReader& reader_;
  MatrixChoice& choice_;
  std::optional<std::string_view> line_;
};

}  // namespace

// Any matrix file may have comments such as "# name:" and "# type:", so it takes Octave's own first line,
// or a type that is a matrix and has a size under it.
bool is_octave_text(TextReader& reader) {
  const std::vector<std::string_view> lines = split(reader.opening(), "\n");
  for (std::size_t i = 2; i < lines.size(); ++i) {
    const OctaveKey type(lines[i - 1]);
    if (OctaveKey(lines[i - 2]).key != "name" || type.key != "type") continue;
    if (lines[0].starts_with("# Created by Octave") ||
        (type.value.ends_with("matrix") && OctaveKey(lines[i]).is_size()))
      return true;
  }
  return false;
}

void read_octave_text(TextReader& reader, MatrixChoice& choice) { OctaveReader(reader, choice).read(); }

}  // namespace tannery::detail
