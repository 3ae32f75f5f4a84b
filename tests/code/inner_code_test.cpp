// Inner codes are what their definitions say, coordinate by coordinate.
#include "base/elimination.hpp"
#include "base/random.hpp"
#include "io/matrix_file.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::BitMatrix;
using detail::InnerCode;
using detail::load_inner_code;

/// The sum of x_i alpha^(i j) over the first `length` coordinates, for a root alpha of `polynomial`.
Index power_sum(const BitMatrix& words, Index row, Index length, Index j, Index polynomial) {
  Index sum = 0;
  Index power = 1;
  for (Index i = 0; i < length; ++i) {
    if (words.get(row, i)) sum ^= power;
    for (Index step = 0; step < j; ++step) power = std::min(power << 1, power << 1 ^ polynomial);
  }
  return sum;
}

TEST(InnerCode, BchCodesFollowTheirDefinition) {
  struct Definition {
    const char* name;
    Index length, dimension, errors, polynomial;
  };
  const Definition definitions[] = {{"hamming:3,1", 3, 1, 1, 0x7},
                                    {"hamming:7,4", 7, 4, 1, 0xB},
                                    {"bch:7,1", 7, 1, 3, 0xB},
                                    {"ehamming:16,11", 16, 11, 1, 0x13},
                                    {"bch:31,11", 31, 11, 5, 0x25},
                                    {"ebch:64,51", 64, 51, 2, 0x43},
                                    {"EBCH:60,47", 60, 47, 2, 0x43},
                                    {"bch:32,20", 32, 20, 2, 0x43},
                                    {"bch:127,64", 127, 64, 10, 0x83},
                                    {"bch:127,113,poly=0x89", 127, 113, 2, 0x89},
                                    {"ebch:256,231", 256, 231, 3, 0x11D},
                                    {"bch:511,493", 511, 493, 2, 0x211},
                                    {"ebch:1024,993", 1024, 993, 3, 0x409}};
  for (const Definition& given : definitions) {
    SCOPED_TRACE(given.name);
    const bool extended = std::tolower(given.name[0]) == 'e';
    const InnerCode inner = load_inner_code(given.name);
    const BitMatrix codewords = detail::null_space(inner.checks);
    EXPECT_EQ(inner.length, given.length);
    EXPECT_EQ(codewords.rows(), given.dimension);
    EXPECT_EQ(inner.redundancy(), given.length - given.dimension);
    EXPECT_EQ(inner.distance, 2 * given.errors + (extended ? 2 : 1));
    EXPECT_EQ(load_inner_code(inner.name).checks, inner.checks);
    for (Index row = 0; row < codewords.rows(); ++row) {
      for (Index j = 1; j < 2 * given.errors; j += 2) {
        ASSERT_EQ(power_sum(codewords, row, given.length - (extended ? 1 : 0), j, given.polynomial), 0);
      }
      ASSERT_TRUE(!extended || detail::weight(codewords[row]) % 2 == 0);
    }
  }
}

TEST(InnerCode, GolayCodesAreTheMultiplesOfTheirPolynomial) {
  for (const Index length : {23, 24}) {
    const InnerCode inner = load_inner_code("golay:" + std::to_string(length));
    EXPECT_EQ(inner.distance, length - 16);
    EXPECT_EQ(inner.redundancy(), length - 12);
    for (Index shift = 0; shift < 12; ++shift) {
      const std::uint64_t codeword = 0xAE3U << shift | (length == 24 ? 1U << 23 : 0);  // its weight is 7
      for (Index row = 0; row < inner.checks.rows(); ++row)
        EXPECT_EQ(std::popcount(inner.checks[row][0] & codeword) % 2, 0);
    }
  }
}

TEST(InnerCode, TheDistanceOfAMatrixIsComputed) {
  detail::Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Index length = 4 + random.below(11);
    BitMatrix checks(1 + random.below(length - 1), length);
    for (Index row = 0; row < checks.rows(); ++row) checks[row][0] = 1 + random.below((1U << length) - 1);
    int lightest = 64;
    for (std::uint64_t word = 1; word >> length == 0; ++word) {
      int odd = 0;
      for (Index row = 0; row < checks.rows(); ++row) odd |= std::popcount(checks[row][0] & word) % 2;
      if (odd == 0) lightest = std::min(lightest, std::popcount(word));
    }
    EXPECT_EQ(InnerCode::from_checks(checks.ones(), length).distance, lightest);
  }
  for (const char* name : {"ebch:1024,1003", "ebch:128,106", "ebch:256,9", "bch:63,18"}) {
    const InnerCode inner = load_inner_code(name);  // each of these meets its designed distance
    EXPECT_EQ(InnerCode::from_checks(inner.checks.ones(), inner.length).distance, inner.distance) << name;
  }
  EXPECT_EQ(load_inner_code(data_file("inner_10_5.txt")).distance, 4);
}

TEST(InnerCode, RefusesCodesThatDoNotExist) {
  const std::pair<const char*, const char*> refusals[] = {
      {"bch:127,65", "K = 64 (T = 10) or 71 (T = 9)"},
      {"hamming:15,7", "K = 11"},
      {"bch:1024,1013", "from 3 to 1023"},
      {"bch:63", "write it as bch:N,K"},
      {"bch:15,0", "no such code"},
      {"bch:15,7,poly=0x1F", "not a primitive polynomial"},
      {"bch:15,7,poly=0x25", "of degree 4"},
      {"golay:22", "golay:23"},
      {"reed-muller", "no such inner code or file"}};
  for (const auto& refusal : refusals)
    EXPECT_TRUE(refuses([&] { load_inner_code(refusal.first); }, refusal.second));
  const InnerCode large = load_inner_code("bch:127,64");
  EXPECT_TRUE(refuses([&] { InnerCode::from_checks(large.checks.ones(), 127); }, "at most 28"));
  EXPECT_TRUE(refuses([] { InnerCode::from_checks({{0, 1, 2}, {0, 1}}, 2); }, "full rank"));
  EXPECT_TRUE(
      refuses([] { Code::make("grid:d=8,c=2", "hamming:7,4"); }, "has length 7, but constraint 0 has 8"));
}

}  // namespace
}  // namespace tannery::test
