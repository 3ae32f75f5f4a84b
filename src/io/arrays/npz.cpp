#include "io/arrays/npz.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/text.hpp"
#include "io/arrays/npy.hpp"
#include "io/arrays/zip.hpp"

namespace tannery::detail {
namespace {

/// What scipy.sparse.save_npz writes. The parts may come in any order, so they are held until the end.
class SparseParts {
 public:
  /// Returns false, with nothing read, for an array that is no such part.
  bool take(const std::string& name, const NpyHeader& header, ByteStream& content) {
    constexpr std::array kNames = {"shape", "data", "indices", "indptr", "row", "col", "coords", "offsets"};
    if (name == "format" && (header.descr == "|S3" || header.descr.ends_with("U3"))) {
      format_ = content.take(header.descr == "|S3" ? 3 : 12);
      std::erase(format_, '\0');
      return true;
    }
    // A dense matrix may well be called `data`. SciPy writes its own after the format.
    const bool dense = name == "data" && header.shape.size() == 2 && format_.empty();
    if (!header.type || dense || std::ranges::find(kNames, name) == kNames.end()) return false;
    held_ += header.count();
    if (held_ > 3 * kMaxEdges + 2)
      content.refuse("its sparse matrix is past the limit of {} entries", grouped(kMaxEdges));
    parts_[name] = {header, SparseArray(content, *header.type, header.count())};
    return true;
  }

  void offer(const std::string& file, MatrixChoice& choice) const {
    if (format_.empty()) {
      for (const auto& [name, held] : parts_)
        choice.pass_over(name, "a part of a sparse matrix that lacks its `format`");
      return;
    }
    const StoredMatrix stored = at_place(file, [&] {
      const SparseArray& shape = part("shape").elements;
      if (shape.size() != 2) fail("its sparse array is {}-dimensional", shape.size());
      return StoredMatrix{"", shape.index(0), shape.index(1), true};
    });
    choice.offer(stored, [&](Coordinates& matrix) {
      if (format_ == "coo") return read_coordinates(matrix);
      if (format_ == "csr" || format_ == "csc" || format_ == "bsr") return read_compressed(matrix);
      if (format_ == "dia") return read_diagonals(matrix);
      fail<MatrixFault>("its sparse format is {}; save matrix.tocsr()", excerpt(format_));
    });
  }

 private:
  struct Part {
    NpyHeader header;
    SparseArray elements;

    /// The place of an element, whichever order they are stored in.
    [[nodiscard]] std::int64_t place(std::initializer_list<std::int64_t> indices) const {
      std::int64_t at = 0;
      for (std::size_t i = 0; i < indices.size(); ++i) {
        const std::size_t axis = header.order == Order::by_rows ? i : indices.size() - 1 - i;
        at = at * header.shape[axis] + indices.begin()[axis];
      }
      return at;
    }
  };

  [[nodiscard]] const Part& part(const std::string& name, std::size_t axes = 1) const {
    const auto found = parts_.find(name);
    if (found == parts_.end() || found->second.header.shape.size() != axes)
      fail<MatrixFault>("its sparse matrix lacks a {}-dimensional array `{}` of real numbers", axes, name);
    return found->second;
  }

  static void check_fit(bool fits) {
    if (!fits) fail<MatrixFault>("it is damaged: the arrays of its sparse matrix differ in size");
  }

  void read_coordinates(Coordinates& matrix) const {
    const SparseArray& data = part("data").elements;
    if (parts_.contains("coords")) {
      const Part& coords = part("coords", 2);
      check_fit(coords.header.shape[0] == 2 && coords.header.shape[1] == data.size());
      const auto from_1 = [&](std::int64_t axis, std::int64_t i) {
        return coords.elements.index(coords.place({axis, i})) + 1;
      };
      for (std::int64_t i = 0; i < data.size(); ++i) matrix.add(from_1(0, i), from_1(1, i), data.value(i));
      return;
    }
    const SparseArray& rows = part("row").elements;
    const SparseArray& columns = part("col").elements;
    check_fit(rows.size() == data.size() && columns.size() == data.size());
    for (std::int64_t i = 0; i < data.size(); ++i)
      matrix.add(rows.index(i) + 1, columns.index(i) + 1, data.value(i));
  }

  /// csr is bsr with blocks of one entry, and csc is its transpose.
  void read_compressed(Coordinates& matrix) const {
    const bool blocks = format_ == "bsr";
    const bool by_columns = format_ == "csc";
    const Part& data = part("data", blocks ? 3 : 1);
    const SparseArray& indices = part("indices").elements;
    const std::int64_t height = blocks ? data.header.shape[1] : 1;
    const std::int64_t width = blocks ? data.header.shape[2] : 1;
    check_fit(data.header.shape[0] == indices.size() && height > 0 && width > 0 &&
              matrix.rows() % height == 0);
    const std::int64_t lines = by_columns ? matrix.columns() : matrix.rows() / height;
    for_each_compressed(
        part("indptr").elements, lines, indices.size(), [&](std::int64_t line, std::int64_t at) {
          for (std::int64_t i = 0; i < height * width; ++i) {
            const std::int64_t major = line * height + i / width + 1;
            const std::int64_t minor = indices.index(at) * width + i % width + 1;
            const double value = data.elements.value(blocks ? data.place({at, i / width, i % width}) : at);
            by_columns ? matrix.add(minor, major, value) : matrix.add(major, minor, value);
          }
        });
  }

  void read_diagonals(Coordinates& matrix) const {
    const Part& data = part("data", 2);
    const SparseArray& offsets = part("offsets").elements;
    check_fit(data.header.shape[0] == offsets.size());
    for (std::int64_t i = 0; i < offsets.size(); ++i) {
      for (std::int64_t column = 0; column < std::min<std::int64_t>(data.header.shape[1], matrix.columns());
           ++column) {
        const std::int64_t row = column - offsets.index(i);
        if (row >= 0 && row < matrix.rows())
          matrix.add(row + 1, column + 1, data.elements.value(data.place({i, column})));
      }
    }
  }

  std::string format_;
  std::map<std::string, Part> parts_;
  std::uint64_t held_ = 0;
};

}  // namespace

void read_npz(ByteStream& stream, UnpackingBudget& budget, MatrixChoice& choice) {
  SparseParts sparse;
  for_each_zip_member(stream, budget, [&](const std::string& file, ByteStream& content) {
    if (!content.starts_with(kNpyMark)) return choice.pass_over(file, "no .npy file, so unzip it first");
    const std::string name = file.substr(0, file.rfind(".npy"));
    const NpyHeader header = read_npy_header(content);
    if (!sparse.take(name, header, content)) offer_npy(content, header, name, choice);
  });
  sparse.offer(stream.name(), choice);
}

}  // namespace tannery::detail
