// Tables of shifts, Matrix Market and .pchk.
#include "support/support.hpp"

namespace tannery::test {
namespace {

class MatrixFormats : public testing::Test {
 protected:
  Code load(const std::string& content, const LoadOptions& options = {}) {
    return Code::load(scratch_.write("matrix", content), options);
  }
  std::vector<Indices> rows(const std::string& content, const LoadOptions& options = {}) {
    return PlainCode(load(content, options)).constraints;
  }
  testing::AssertionResult refused(const std::string& content, const std::string& cause,
                                   const LoadOptions& options = {}) {
    return refuses([&] { load(content, options); }, cause);
  }

  static std::string pchk(const std::vector<std::int32_t>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * 4};
  }

 private:
  Scratch scratch_;
};

TEST_F(MatrixFormats, ShiftsActModuloZ) {
  const std::vector<Indices> expected = {{1, 6}, {2, 7}, {0, 8}, {3, 8}, {4, 6}, {5, 7}};
  EXPECT_EQ(rows("3 2 3\n\n1 -1 0\n-1 0 2\n"), expected);
  EXPECT_EQ(rows("3 2 3\n4 -1 3\n-1 0 2\n", {.lift = 3}), expected);
  EXPECT_EQ(rows("1.0e+00,-1.0e+00,0\r\n-1,6,302", {.lift = 3}), expected);
  EXPECT_EQ(rows("1 0\n", {.lift = 2}), (std::vector<Indices>{{1, 2}, {0, 3}}));
  const Code code = load("3 2 3\n1 -1 0\n-1 0 2\n\n1 0 1\n");
  EXPECT_TRUE(std::ranges::equal(code.punctured_positions(), Indices{3, 4, 5}));
}

TEST_F(MatrixFormats, BadTablesOfShiftsAreRefused) {
  EXPECT_TRUE(refused("1 -1 0 5\n", "needs --lift Z"));
  EXPECT_TRUE(refused("3 2 3\n1 -1 0\n", "cut short: it has 1 of its 2 rows"));
  EXPECT_TRUE(refused("3 2 3\n1 -1 0\n1 2\n", "line 3: it has 2 values, but the table has 3 columns"));
  EXPECT_TRUE(refused("3 1 3\n1 -2 0\n", "line 2: '-2' is neither a shift"));
  EXPECT_TRUE(refused("3 1 3\n1 2 0\n1 2 1\n", "line 3: the line after the rows marks punctured"));
  EXPECT_TRUE(refused("3 1 3\n1 2 0\n1 1 1\n1 1 1\n", "line 4: it comes after"));
  EXPECT_TRUE(refused("2 1 3\n1 2\n", "the header has Z = 3, but --lift is 4", {.lift = 4}));
  EXPECT_TRUE(refused("2 1 4000000000\n1 2\n", "past the limit"));
  EXPECT_TRUE(refused("4 2 64\n1 2\n1 1 1 1\n2 2\n", "an alist over GF(64)"));
}

TEST_F(MatrixFormats, MatrixMarket) {
  const std::string banner = "%%MatrixMarket matrix coordinate ";
  const std::vector<Indices> expected = {{0, 3}, {}, {1}};
  EXPECT_EQ(rows(banner + "integer general\n% note\n3 4 4\n3 2 1\n1 4 1\n2 2 0\n1 1 1\n"), expected);
  EXPECT_EQ(rows(banner + "PATTERN general\r\n3 4 3\r\n3 2\r\n1 4\r\n1 1"), expected);
  EXPECT_EQ(rows(banner + "real symmetric\n2 2 2\n1 1 1.0e+00\n2 1 1.0e+00\n"),
            (std::vector<Indices>{{0, 1}, {0}}));
  EXPECT_TRUE(refused(banner + "integer general\n3 4 1\n1 1 2\n", "line 3: the value 2 is not 0 or 1"));
  EXPECT_TRUE(refused(banner + "pattern general\n3 4 1\n1 5\n", "line 3: the column 5 is outside 1 to 4"));
  EXPECT_TRUE(refused(banner + "pattern general\n3 4 2\n1 2\n1 2\n", "row 1 and column 2 is repeated"));
  EXPECT_TRUE(refused(banner + "pattern general\n3 4 4000000000\n1 2\n", "cut short"));
  EXPECT_TRUE(refused(banner + "pattern general\n3 4 1\n1 2\n1 3\n", "line 4: it comes after"));
  EXPECT_TRUE(refused("%%MatrixMarket matrix array integer general\n1 1\n1\n", "as a sparse one"));
}

TEST_F(MatrixFormats, Pchk) {
  EXPECT_EQ(rows(pchk({0x5080, 3, 4, -1, 1, 4, -3, 2, 0})), (std::vector<Indices>{{0, 3}, {}, {1}}));
  EXPECT_TRUE(refused(pchk({0x5080, 3, 4, -1, 1}), "byte 20: the file is cut short"));
  EXPECT_TRUE(refused(pchk({0x5080, 3, 4, -4, 1, 0}), "byte 12: the row 4 is outside 1 to 3"));
  EXPECT_TRUE(refused(pchk({0x5080, 3, 4, 1, 0}), "the row 0 is outside"));
  EXPECT_TRUE(refused(pchk({0x5080, 3, -4, 0}), "a size of -4"));
  EXPECT_TRUE(refused(pchk({0x5080, 1, 4, -1, 1, 0}) + "x", "more follows"));
  EXPECT_TRUE(refused("PK\x03\x04", "scipy.io.mmwrite"));
}

}  // namespace
}  // namespace tannery::test
