// Matrix files and .tanner files.
#include "io/export.hpp"
#include "io/loading.hpp"

namespace tannery::test {
namespace {

using detail::tanner_code;

constexpr const char* kAlist = "5 2\n2 4\n1 1 2 2 1\n3 4\n1 0\n2 0\n1 2\n1 2\n2 0\n4 1 3 0\n2 3 4 5\n";

std::string utf16(const std::string& text, bool big_endian) {
  std::string wide = big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : text) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST(Alist, KeepsTheOrderOfRowsHoweverItIsSaved) {
  const std::string plain = kAlist;
  const std::vector<Indices> expected = {{3, 0, 2}, {1, 2, 3, 4}};
  for (const std::string& text :
       {plain, replaced(plain, " 0", ""), replaced(plain, "\n", "\r\n"), replaced(plain, "\n", "\r"),
        replaced(plain, " ", "\t"), replaced(plain, " ", ","), replaced(plain, "\n", " \n\n# a comment\n"),
        "\xEF\xBB\xBF" + plain, "A small code\n" + plain, plain.substr(0, plain.size() - 1),
        utf16(plain, false), utf16(plain, true), replaced(plain, "4", "4.0e+00")}) {
    EXPECT_EQ(rows_of(load_text(text)), expected) << text;
  }
  EXPECT_EQ(detail::export_graph(tanner_code(load_text(plain))), plain);
}

TEST(Alist, ReducedFormAndDenseTextMeanAscendingOrder) {
  const std::vector<Indices> expected = {{0, 2, 3}, {1, 2, 3, 4}};
  for (const char* text : {"5 2\n2 4\n1\n2\n1 2\n1 2\n2\n", "5 2\n2 4\n1 0\n2 0\n1 2\n1 2\n2 0\n",
                           "1 0 1 1 0\n0 1 1 1 1\n", "10110\n01111", "1;0;1;1;0\n0.0e+00,1.0e+00,1,1,1\n"}) {
    EXPECT_EQ(rows_of(load_text(text)), expected) << text;
  }
}

TEST(Alist, MayCountFromZero) {
  const std::string top = "5 2\n2 4\n1 1 2 2 1\n3 4\n";
  for (const char* lists :
       {"0\n1\n0 1\n0 1\n1\n3 0 2\n1 2 3 4\n", "0 0\n1 0\n0 1\n0 1\n1 0\n3 0 2 0\n1 2 3 4\n",
        "0 -1\n1 -1\n0 1\n0 1\n1 -1\n3 0 2 -1\n1 2 3 4\n"}) {
    EXPECT_EQ(rows_from(top + lists), rows_from(kAlist)) << lists;
    EXPECT_TRUE(contains(remarks_of(load_text(top + lists)), "counts from 0"));
    EXPECT_TRUE(is_refused(top + lists, "code: ", {.origin = 1}));
  }
  EXPECT_EQ(rows_from("5 2\n2 4\n0\n1\n0 1\n0 1\n1\n"), (Rows{{0, 2, 3}, {1, 2, 3, 4}}));
  EXPECT_TRUE(is_refused(top + "0\n1\n0 1\n0 1\n1\n3 0 1\n1 2 3 4\n", "list 0 of the second has 1"));
}

TEST(Alist, GuessesWhichHalfHoldsTheRows) {
  const std::string rows_first = "2 5\n4 2\n3 4\n1 1 2 2 1\n4 1 3\n2 3 4 5\n1\n2\n1 2\n1 2\n2\n";
  EXPECT_EQ(rows_of(load_text(rows_first)), rows_of(load_text(kAlist)));
  EXPECT_TRUE(contains(remarks_of(load_text(rows_first)), "read as rows first, so n = 5"));
  EXPECT_EQ(remarks_of(load_text(kAlist)), "");
  EXPECT_EQ(load_text(rows_first, {.transpose = true}).length(), 2);
  EXPECT_EQ(load_text(kAlist, {.transpose = true}).length(), 2);

  const Code more_constraints = Code::make("random:n=14,c=8,d=7", "hamming:7,4");
  const std::string graph = detail::export_graph(tanner_code(more_constraints));
  EXPECT_EQ(rows_of(load_text(graph, {.inner = "hamming:7,4"})), rows_of(more_constraints));
}

TEST(Alist, RefusesDamageAndNamesThePlace) {
  const std::string plain = kAlist;
  const std::pair<std::string, const char*> refusals[] = {
      {"", "holds no matrix"},
      {"hello\n", "no values"},
      {std::string("\x7F\x50\0\0", 4), "binary data"},
      {plain.substr(0, plain.size() - 4), "cut short"},
      {"16000000 16000000\n3 3\n", "cut short"},
      {"99999999 4\n3 3\n", "line 1: a size of 99,999,999"},
      {replaced(plain, "4 1 3", "4 1 6"), "line 10: the index 6 is past the size 5"},
      {replaced(plain, "4 1 3", "4 1 4"), "line 10: the index 4 is repeated"},
      {replaced(plain, "4 1 3", "4 2 3"), "halves disagree"},
      {replaced(plain, "4 1 3", "4 x 3"), "line 10: 'x'"},
      {replaced(plain, "4 1 3", "4 -1 3"), "line 10: '-1'"},
      {replaced(plain, "\n3 4\n", "\n3 3\n"), "add up to 7"},
      {plain + "1\n", "line 12: 1 comes after the last list"},
      {"4 2 64\n1 2\n1 1 1 1\n", "GF(64)"},
      {"NaN,1,0,1\n1,1,0,0\n", "line 1: 'NaN' is not 0 or 1"},
      {"about 1,1,0,1\n1,1,0,0\n", "line 1: 'about'"},
      {"#DIV/0!,1,0,1\n1,1,0,0\n", "line 1: '#DIV/0!'"},
      {"\xEF\xBC\x91,\xEF\xBC\x90\n1,1\n", "line 1: "},
      {"1 0 1\n1 1\n", "line 2: it has 2 values"},
      {"1 0 1 0\n1 2 1 0\n", "line 2: '2' is not 0 or 1"}};
  for (const auto& refusal : refusals)
    EXPECT_TRUE(refuses([&] { load_text(refusal.first); }, refusal.second));
  EXPECT_TRUE(refuses([] { Code::load("no-such-code"); }, "no such file or built-in code"));
  EXPECT_TRUE(refuses([] { Code::load("product-1024", {.inner = "parity"}); }, "for matrix files"));
}

TEST(Export, TheMatrixHasTheSameCodewords) {
  for (const Code& code :
       {Code::make("grid:d=16,c=3", "ehamming:16,11"), Code::make("grid:d=15,c=2", "bch:15,5")}) {
    const Code matrix = load_text(detail::export_matrix(tanner_code(code)));
    EXPECT_EQ(matrix.length(), code.length());
    EXPECT_LT(matrix.constraints(), code.length());  // the second has 300 rows before any are dropped
    EXPECT_EQ(matrix.dimension(), code.dimension());
    EXPECT_EQ(decode(matrix, {}, detail::random_codewords(code, 100, 1)).count(Status::clean), 100);
  }
}

TEST(TannerFile, HoldsTheWholeCode) {
  const Scratch scratch;
  for (const Code& code :
       {Code::make("peg:n=96,c=3,d=6"), Code::make("random:n=93,c=2,d=31", "bch:31,21,poly=0x29"),
        Code::make("grid:d=10,c=2", data_file("inner_10_5.txt"))}) {
    code.save(scratch.path("code.tanner"));
    const Code loaded = Code::load(scratch.path("code.tanner"));
    EXPECT_EQ(rows_of(loaded), rows_of(code));
    EXPECT_EQ(tanner_code(loaded).inner().checks, tanner_code(code).inner().checks);
    EXPECT_EQ(detail::random_codewords(loaded, 10, 1), detail::random_codewords(code, 10, 1));
  }
}

TEST(TannerFile, Version1StillOpens) {
  const auto encoded = [](const std::string& name, const Bytes& message) {
    const Code code = Code::load(data_file(name));
    Bytes codeword(code.word_bytes());
    Encoder(code).encode(message, codeword);
    return codeword;
  };
  EXPECT_EQ(encoded("version_1_named.tanner", {0xB0}), (Bytes{0x16}));         // 1 + x + x^3, read backwards
  EXPECT_EQ(encoded("version_1_matrix.tanner", {0x80}), (Bytes{0xF8}));        // a repetition code
  EXPECT_EQ(encoded("version_1_no_positions.tanner", {0x40}), (Bytes{0x70}));  // the earliest positions
}

TEST(TannerFile, RefusesDamage) {
  const std::string plain = read_file(data_file("version_1_named.tanner"));
  const std::pair<std::string, const char*> refusals[] = {
      {replaced(plain, "\"version\": 1", "\"version\": 2"), "version 2"},
      {plain.substr(0, 60), "cut short"},
      {"{}", "no .tanner file"},
      {replaced(plain, "\"n\": 7", "\"n\": -7"), "'-7'"},
      {replaced(plain, "\"n\": 7", "\"n\": 6"), "has variable 6"},
      {replaced(plain, "\"constraints\"", "\"rows\""), "\"constraints\" is missing"},
      {replaced(plain, "hamming:7,4", "some/file"), "no inner code"},
      {replaced(plain, "[3,4,5,6]", "[3,3,5,6]"), "must ascend"},
      {replaced(plain, "[3,4,5,6]", "[3,4,5]"), "message positions are wrong"}};
  for (const auto& refusal : refusals) {
    EXPECT_TRUE(refuses([&] { const Encoder encoder(load_text(refusal.first)); }, refusal.second));
  }
}

}  // namespace
}  // namespace tannery::test
