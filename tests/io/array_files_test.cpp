// The files of NumPy, SciPy, MATLAB and Octave. Those in data/matrices were written by NumPy 2.4 and
// SciPy 1.17.
#include "fuzz/tools.hpp"
#include "io/loading.hpp"

namespace tannery::test {
namespace {

const Rows kStoredRows = {{0, 1, 3}, {1, 2, 5}, {0, 4}, {2, 3, 4, 5}};

std::string stored_matrix(const std::string& name) { return read_file(data_file("matrices/" + name)); }

/// Writes a MAT-file with the one variable H, in ways that SciPy does not.
struct MatWriter {
  bool big_endian;

  [[nodiscard]] std::string words(std::initializer_list<std::size_t> values) const {
    std::string bytes;
    for (const std::size_t value : values) {
      for (int i = 0; i < 4; ++i) bytes += static_cast<char>(value >> 8 * (big_endian ? 3 - i : i));
    }
    return bytes;
  }
  [[nodiscard]] std::string element(std::size_t type, const std::string& data) const {
    return words({type, data.size()}) + data + std::string((8 - data.size() % 8) % 8, '\0');
  }
  [[nodiscard]] std::string file(std::size_t flags, std::size_t rows, std::size_t columns,
                                 const std::string& content) const {
    return std::string(124, ' ') + std::string(big_endian ? "\1\0MI" : "\0\1IM", 4) +
           element(14, element(6, words({flags, 0})) + element(5, words({rows, columns})) + element(1, "H") +
                           content);
  }
};

TEST(ArrayFiles, EveryStoredFileIsTheSameMatrixAndNoPartOfOneIsAnother) {
  std::size_t files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(data_file("matrices"))) {
    const std::string content = read_file(entry.path());
    const LoadOptions options{.variable = entry.path().stem() == "several" ? "H" : ""};
    EXPECT_EQ(rows_from(content, options), kStoredRows) << entry.path();
    for (std::size_t size = 7; size < content.size(); size += 5) {
      const fuzz::MemoryFile part(content.substr(0, size));
      try {
        EXPECT_EQ(rows_of(Code::load(part.path(), options)), kStoredRows)
            << entry.path() << " cut at " << size;
      } catch (const Error& error) {
        EXPECT_TRUE(contains(error.what(), part.path()));
      }
    }
    ++files;
  }
  EXPECT_GE(files, 12);
}

TEST(ArrayFiles, SeveralMatricesNeedAVariable) {
  for (const char* name : {"several.mat", "several.npz"}) {
    const std::string content = stored_matrix(name);
    EXPECT_TRUE(
        is_refused(content, "several matrices: 'G' (2 by 2), 'H' (4 by 6); pick one with --variable"));
    EXPECT_TRUE(is_refused(content, "no matrix called 'X'; it has: 'G' (2 by 2), 'H'", {.variable = "X"}));
    EXPECT_TRUE(
        is_refused(content, "'B': the value -1 is not 0 or 1, in row 1 and column 2", {.variable = "B"}));
    EXPECT_TRUE(is_refused(content, "not a matrix of real numbers", {.variable = "note"}));
    EXPECT_EQ(rows_from(content, {.lift = 2, .variable = "B"}), (Rows{{1}, {0}, {0, 3}, {1, 2}}));
  }
  EXPECT_EQ(rows_from(stored_matrix("structure.mat"), {.variable = "code.H"}), kStoredRows);
  EXPECT_TRUE(contains(remarks_of(load_text(stored_matrix("structure.mat"))), "took 'code.H' (4 by 6)"));
  EXPECT_TRUE(is_refused(stored_matrix("csr.npz"), "sparse", {.lift = 2}));
  EXPECT_TRUE(is_refused(stored_matrix("bool.npy"), "--variable is for", {.variable = "H"}));
}

TEST(ArrayFiles, BadNumPyFilesAreRefused) {
  const std::string npy = stored_matrix("bool.npy");
  const std::string npz = stored_matrix("stored_csc.npz");
  const std::string data = std::string("\1\1\1\1\1\1\1\1\1\1\1\1PK", 14);
  expect_refusals({{npy + "x", "more follows"},
                   {replaced(npy, "(4, 6)", "(24, )"), "a 1-dimensional array"},
                   {replaced(npy, "(4, 6)", "(4, x)"), "header is damaged"},
                   {replaced(npy, "(4, 6), }            ", "(9999999, 9999999), }"), "for a dense matrix"},
                   {replaced(npy, "'|b1'", "'|O' "), "pickled"},
                   {replaced(npy, "|b1", "<c8"), "the type '<c8'"},
                   {replaced(npz, data, '\0' + data.substr(1)), "'data.npy': its checksum is wrong"},
                   {replaced(npz, "(12,), }          ", "(999999999999,), }"), "past the limit"},
                   {replaced(npz, "indptr", "indxxx"), "lacks a 1-dimensional array `indptr`"},
                   {replaced(npz, "PK\x01\x02", "...."), "the zip archive is damaged"}});
}

TEST(ArrayFiles, MatlabInEitherByteOrder) {
  for (const MatWriter mat : {MatWriter{false}, MatWriter{true}}) {
    const std::string rows = mat.element(5, mat.words({0, 1, 1, 0}));  // with room for a fourth
    const std::string starts = mat.element(5, mat.words({0, 2, 2, 3}));
    expect_rows(
        {{0}, {0, 2}},
        {mat.file(6, 2, 3, mat.element(2, std::string("\1\1\0\0\0\1", 6))),
         mat.file(7, 2, 3, mat.element(7, mat.words({0x3F800000, 0x3F800000, 0, 0x80000000, 0, 0x3F800000}))),
         mat.file(0x205, 2, 3, rows + starts + mat.element(9, "\1\1\1"))});
    const std::string ones = mat.element(2, "\1\1\1");
    expect_refusals({{mat.file(6, 2, 3, ones), "a matrix of 2 by 3 has 3 bytes"},
                     {mat.file(6, 1, 3, mat.element(8, "\1\1\1")), "8 is no type of numbers"},
                     {mat.file(6, 1, 3, mat.element(1, "\1\xFF\1")), "the value -1 is not 0 or 1"},
                     {mat.file(0x806, 1, 3, ones + ones), "'H' (complex)"},
                     {mat.file(5, 1, 3, rows + starts + ones), "the row 2 is outside 1 to 1"},
                     {mat.file(5, 2, 3, rows + mat.element(5, mat.words({0, 9, 2, 3})) + ones), "do not fit"},
                     {mat.file(5, 2, 3, mat.words({5, 0xFFFFFFF0})), "past the limit"}});
  }
  EXPECT_TRUE(is_refused(std::string(124, ' ') + std::string("\0\2IM", 4), "save it with -v7"));
}

TEST(ArrayFiles, OctavesText) {
  const std::string others =
      "# name: k\n# type: scalar\n1\n\n\n# name: s\n# type: string\n# elements: 1\n# length: 3\n1 0\n\n";
  const std::string full = "# name: H\n# type: matrix\n# rows: 2\n# columns: 3\n 1 0 0\n 1 0 1\n\n\n";
  const std::string sparse =
      "# name: S\n# type: sparse matrix\n# nnz: 3\n# rows: 2\n# columns: 3\n1 1 1\n2 1 1\n2 3 1\n";
  const std::string logical = "# name: L\n# type: bool matrix\n# ndims: 2\n 2 3\n 1\n 1\n 0\n 0\n 0\n 1\n";
  const Rows expected = {{0}, {0, 2}};
  expect_rows(expected, {others + full + others, sparse, logical, replaced(logical, "bool", "global uint8"),
                         replaced(sparse, "sparse", "sparse bool"),
                         "# name: a code\n# type: LDPC matrix\n1 0 0\n1 0 1\n"});
  expect_rows(expected, {replaced(full, " 1 0 0", " 1 1 1") + sparse}, {.variable = "S"});
  expect_refusals({{full + sparse, "several matrices: 'H' (2 by 3), 'S' (2 by 3)"},
                   {"# Created by Octave 9\n" + others, "no matrix; it has: 'k'"},
                   {replaced(full, "rows: 2", "rows: 3") + others, "it has 2 of its 3 lines"},
                   {replaced(full, "rows: 2", "rows: 1"), "line 6: it comes after"},
                   {replaced(full, " 1 0 1", " 1 0"), "line 6: it has 2 values where 3 belong"},
                   {replaced(full, " 1 0 1", " 1 x 1"), "line 6: 'x' is not a number"},
                   {replaced(sparse, "2 3 1", "2 4 1"), "the column 4 is outside"},
                   {replaced(sparse, "# columns: 3\n", ""), "line 5: `# columns:` belongs here"}});
}

}  // namespace
}  // namespace tannery::test
