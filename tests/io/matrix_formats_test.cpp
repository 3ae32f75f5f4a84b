// Tables of shifts, Matrix Market and .pchk.
#include "io/loading.hpp"

namespace tannery::test {
namespace {

std::string pchk(const std::vector<std::int32_t>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * 4};
}

TEST(MatrixFormats, ShiftsActModuloZ) {
  const std::vector<Indices> expected = {{1, 6}, {2, 7}, {0, 8}, {3, 8}, {4, 6}, {5, 7}};
  EXPECT_EQ(rows_from("3 2 3\n\n1 -1 0\n-1 0 2\n"), expected);
  EXPECT_EQ(rows_from("3 2 3\n4 -1 3\n-1 0 2\n", {.lift = 3}), expected);
  EXPECT_EQ(rows_from("1.0e+00,-1.0e+00,0\r\n-1,6,302", {.lift = 3}), expected);
  expect_rows(expected, {"1 - 0\n- 0 2\n", "1 \u22121 0\n\u2013 0 2\n"},
              {.lift = 3});  // as the standards print them
  EXPECT_EQ(rows_from("1 0\n", {.lift = 2}), (std::vector<Indices>{{1, 2}, {0, 3}}));
  const Code code = load_text("3 2 3\n1 -1 0\n-1 0 2\n\n1 0 1\n");
  EXPECT_TRUE(std::ranges::equal(code.punctured_positions(), Indices{3, 4, 5}));
}

TEST(MatrixFormats, ABlockMayHaveSeveralShifts) {
  EXPECT_EQ(rows_from("2 1 3\n2&0\t1\t\r\n"), (Rows{{0, 2, 4}, {0, 1, 5}, {1, 2, 3}}));
  EXPECT_TRUE(is_refused("2 1 3\n1&4 1\n", "line 2: a block has the shift 1 twice"));
  EXPECT_TRUE(is_refused("2 1 3\n1&-1 1\n", "line 2: '1&-1' is neither"));
  EXPECT_TRUE(is_refused("2 1 3\n1& 1\n", "line 2: '1&' is neither"));
  EXPECT_TRUE(is_refused("2 1 3\n1 1\n1&0 1\n", "line 3: only shifts can be joined"));
  EXPECT_TRUE(is_refused("1&2&0\n0&1&2\n", "part the blocks with blanks", {.lift = 3}));
}

TEST(MatrixFormats, BadTablesOfShiftsAreRefused) {
  EXPECT_TRUE(is_refused("1 -1 0 5\n", "--table shifts --lift Z"));
  EXPECT_TRUE(is_refused("3 2 3\n1 -1 0\n", "cut short: it has 1 of its 2 rows"));
  EXPECT_TRUE(is_refused("3 2 3\n1 -1 0\n1 2\n", "line 3: it has 2 values, but the table has 3 columns"));
  EXPECT_TRUE(is_refused("3 1 3\n1 -2 0\n", "line 2: '-2' is neither a shift"));
  EXPECT_TRUE(is_refused("3 1 3\n1 2 0\n1 2 1\n", "line 3: the line after the rows marks punctured"));
  EXPECT_TRUE(is_refused("3 1 3\n1 2 0\n1 1 1\n1 1 1\n", "line 4: it comes after"));
  EXPECT_TRUE(is_refused("2 1 3\n1 2\n", "the header has Z = 3, but --lift is 4", {.lift = 4}));
  EXPECT_TRUE(is_refused("2 1 4000000000\n1 2\n", "past the limit"));
  EXPECT_TRUE(is_refused("4 2 64\n1 2\n1 1 1 1\n2 2\n", "an alist over GF(64)"));
}

TEST(MatrixFormats, MatrixMarket) {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  const std::vector<Indices> expected = {{0, 3}, {}, {1}};
  EXPECT_EQ(rows_from(banner + "integer general\n% note\n3 4 4\n3 2 1\n1 4 1\n2 2 0\n1 1 1\n"), expected);
  EXPECT_EQ(rows_from(banner + "PATTERN general\r\n3 4 3\r\n3 2\r\n1 4\r\n1 1"), expected);
  EXPECT_EQ(rows_from(banner + "real symmetric\n2 2 2\n1 1 1.0e+00\n2 1 1.0e+00\n"),
            (std::vector<Indices>{{0, 1}, {0}}));
  EXPECT_TRUE(is_refused(banner + "integer general\n3 4 1\n1 1 2\n", "line 3: the value 2 is not 0 or 1"));
  EXPECT_TRUE(is_refused(banner + "pattern general\n3 4 1\n1 5\n", "line 3: the column 5 is outside 1 to 4"));
  EXPECT_TRUE(is_refused(banner + "pattern general\n3 4 2\n1 2\n1 2\n", "row 1 and column 2 is repeated"));
  EXPECT_TRUE(is_refused(banner + "pattern general\n3 4 4000000000\n1 2\n", "cut short"));
  EXPECT_TRUE(is_refused(banner + "pattern general\n3 4 1\n1 2\n1 3\n", "line 4: it comes after"));
  EXPECT_TRUE(is_refused(banner + "complex general\n1 1 1\n1 1 1 0\n", "and not 'matrix coordinate complex"));
}

TEST(MatrixFormats, MatrixMarketArraysGoByColumns) {
  const std::string banner = "%%MatrixMarket matrix array ";
  EXPECT_EQ(rows_from(banner + "real general\n%\n2 3\n1\n0\n1.0\n1\n0\n1e0\n"), (Rows{{0, 1}, {1, 2}}));
  EXPECT_EQ(rows_from(banner + "integer symmetric\n3 3\n1\n0\n1\n0\n1\n0\n"), (Rows{{0, 2}, {2}, {0, 1}}));
  EXPECT_EQ(rows_from(banner + "integer general\n1 2\n-1\n1\n", {.lift = 2}), (Rows{{3}, {2}}));
  EXPECT_TRUE(is_refused(banner + "integer general\n2 2\n1\n0\n1\n", "it has 3 of its 4 entries"));
  EXPECT_TRUE(is_refused(banner + "integer general\n1 2\n1\n0\n1\n", "line 5: it comes after"));
  EXPECT_TRUE(is_refused(banner + "integer symmetric\n1 2\n1\n", "must be square"));
}

TEST(MatrixFormats, Pchk) {
  EXPECT_EQ(rows_from(pchk({0x5080, 3, 4, -1, 1, 4, -3, 2, 0})), (std::vector<Indices>{{0, 3}, {}, {1}}));
  EXPECT_TRUE(is_refused(pchk({0x5080, 3, 4, -1, 1}), "byte 20: the file is cut short"));
  EXPECT_TRUE(is_refused(pchk({0x5080, 3, 4, -4, 1, 0}), "byte 12: the row 4 is outside 1 to 3"));
  EXPECT_TRUE(is_refused(pchk({0x5080, 3, 4, 1, 0}), "the row 0 is outside"));
  EXPECT_TRUE(is_refused(pchk({0x5080, 3, -4, 0}), "a size of -4"));
  EXPECT_TRUE(is_refused(pchk({0x5080, 1, 4, -1, 1, 0}) + "x", "more follows"));
}

}  // namespace
}  // namespace tannery::test
