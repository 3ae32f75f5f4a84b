// Each inner decoder against brute force, within its radius and beyond it.
#include <fmt/format.h>

#include "base/elimination.hpp"
#include "code/locator.hpp"
#include "io/matrix_file.hpp"
#include "io/tables/alist.hpp"
#include "simulate/channel.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::BitMatrix;
using detail::InnerCode;
using detail::load_inner_code;

/// On one constraint, one round of `iterated` is the inner decoder.
constexpr DecoderOptions kOnce{
    .algorithm = Algorithm::iterated, .max_rounds = 1, .on_failure = OnFailure::attempt};

/// The word's difference to the codeword within the radius, found by trying every codeword.
std::optional<std::uint64_t> nearest(const BitMatrix& generator, std::uint64_t word, Index radius) {
  for (std::uint64_t step = 1;; ++step) {
    if (static_cast<Index>(std::popcount(word)) <= radius) return word;
    if (step >> generator.rows() != 0) return std::nullopt;
    word ^= generator[std::countr_zero(step)][0];
  }
}

Word bits_of(std::uint64_t word, Index length) {
  Word bits(length);
  for (Index i = 0; i < length; ++i) bits[i] = word >> i & 1;
  return bits;
}

void append(Bytes& words, const Word& word) {
  for (const std::uint8_t byte : reference::pack(word)) words.push_back(byte);
}

/// `count` words at each distance from 0 to `most` from random codewords.
Bytes around_codewords(const Code& code, Index most, std::size_t count) {
  Bytes words = detail::random_codewords(code, (most + 1) * count, 2);
  const std::size_t size = count * code.word_bytes();
  for (Index weight = 0; weight <= most; ++weight) {
    detail::Channel::fixed_weight(code.length(), weight, weight)
        .corrupt(std::span(words).subspan(weight * size, size), 0);
  }
  return words;
}

TEST(InnerDecoder, EveryWordOfShortCodes) {
  for (const char* name :
       {"hamming:3,1", "ehamming:4,1", "hamming:7,4", "hamming:5,2", "ehamming:8,4", "bch:7,1", "ebch:8,1",
        "ehamming:12,7", "bch:15,7", "ebch:16,7", "bch:12,4", "ebch:13,4", "bch:15,5", "ebch:16,5",
        "bch:13,3", "ebch:14,3,poly=0x19", "bch:15,1"}) {
    const InnerCode inner = load_inner_code(name);
    const BitMatrix generator = detail::null_space(inner.basis);
    Bytes received;
    Bytes expected;
    for (std::uint64_t word = 0; word >> inner.length == 0; ++word) {
      append(received, bits_of(word, inner.length));
      append(expected, bits_of(word ^ nearest(generator, word, inner.radius()).value_or(0), inner.length));
    }
    for (const Isa isa : usable_isas()) {
      DecoderOptions options = kOnce;
      options.isa = isa;
      EXPECT_TRUE(decode(single_constraint(name, inner.length), options, received).words == expected)
          << name << " " << tannery::name(isa);
    }
  }
}

// The one-word decoder looks each syndrome up among all the errors within the radius.
TEST(InnerDecoder, EveryFieldAndNumberOfErrorsOnPlanes) {
  for (Index m = 5; m <= 10; ++m) {
    for (Index errors = 1; errors <= (m <= 7 ? 3 : 2); ++errors) {
      for (const Index cyclic : {(1U << m) - 1, (1U << (m - 1)) + 5}) {
        for (const Index extension : {0, 1}) {
          const std::string name =
              fmt::format("{}bch:{},{}", extension != 0 ? "e" : "", cyclic + extension, cyclic - errors * m);
          SCOPED_TRACE(name);
          const Code code = single_constraint(name, cyclic + extension);
          expect_one_word_result(code, kOnce, around_codewords(code, errors + 3, 300));
        }
      }
    }
  }
}

/// For codes with too many errors to list: all within the radius come back, and nothing else is changed
/// unless it becomes a codeword within the radius.
void expect_bounded_distance_decoding(const std::string& name) {
  SCOPED_TRACE(name);
  constexpr std::size_t kCount = 40;
  const InnerCode inner = load_inner_code(name);
  const Code code = single_constraint(name, inner.length);
  const Bytes received = around_codewords(code, inner.radius() + 3, kCount);
  for (const Isa isa : usable_isas()) {
    DecoderOptions options = kOnce;
    options.isa = isa;
    const Decoded result = decode(code, options, received);
    for (std::size_t w = 0; w < result.status.size(); ++w) {
      const bool failed = result.status[w].status == Status::failed;
      ASSERT_LE(result.status[w].flips, failed ? 0 : inner.radius());
      ASSERT_TRUE(w / kCount > inner.radius() || (!failed && result.status[w].flips == w / kCount)) << w;
    }
    EXPECT_GT(result.count(Status::failed), 0);
  }
}

TEST(InnerDecoder, LongAndStrongCodes) {
  for (const char* name :
       {"bch:255,231", "ebch:200,175", "ebch:512,484", "bch:300,273", "bch:1023,993", "ebch:1024,993",
        "bch:127,64", "ebch:128,64", "ebch:100,43", "bch:255,131", "golay:24"}) {
    expect_bounded_distance_decoding(name);
  }
}

TEST(InnerDecoder, MatricesTooLargeForOneTable) {
  const Scratch scratch;
  for (const char* name : {"ebch:128,15", "ebch:64,16", "bch:255,231"}) {
    const InnerCode inner = load_inner_code(name);
    expect_bounded_distance_decoding(
        scratch.write("inner.alist", detail::format_alist(inner.basis.ones(), inner.length)));
  }
}

void expect_brute_force(const detail::Locator& locator, const InnerCode& inner, Index radius) {
  const BitMatrix generator = detail::null_space(inner.basis);
  detail::Random random(radius);
  for (Index trial = 0; trial < 600; ++trial) {
    std::uint64_t word = 0;
    for (Index i = 0; i <= trial % (inner.distance + 1); ++i)
      word ^= std::uint64_t{1} << random.below(inner.length);
    std::uint64_t syndrome[2] = {};
    for (Index row = 0; row < inner.checks.rows(); ++row) {
      syndrome[row / 64] |= std::uint64_t{std::popcount(inner.checks[row][0] & word) % 2U} << row % 64;
    }
    if (detail::is_zero(syndrome)) continue;
    Index coordinates[64];
    const Index count = locator.locate(syndrome, coordinates);
    std::uint64_t found = 0;
    for (Index i = 0; i < count; ++i) found |= std::uint64_t{1} << coordinates[i];
    ASSERT_EQ(found, nearest(generator, word, radius).value_or(0)) << inner.name << " at radius " << radius;
    ASSERT_EQ(std::popcount(found), count);
  }
}

TEST(InnerDecoder, EveryLocatorAtEveryRadius) {
  for (const char* name :
       {"golay:23", "golay:24", "bch:31,11", "ebch:32,6", "ebch:28,7", "ebch:20,9", "ebch:64,10"}) {
    const InnerCode inner = load_inner_code(name);
    const InnerCode matrix = InnerCode::from_checks(inner.checks.ones(), inner.length);
    for (Index radius = 1; radius <= inner.radius(); ++radius) {
      if (inner.bch) expect_brute_force(*detail::make_bch_locator(inner, radius), inner, radius);
      expect_brute_force(*detail::make_information_set_locator(matrix, radius), matrix, radius);
      for (Index tabulated = radius - std::min(radius, 2U); tabulated <= radius && radius <= 4; ++tabulated) {
        expect_brute_force(*detail::make_table_locator(matrix, radius, tabulated), matrix, radius);
      }
    }
  }
}

}  // namespace
}  // namespace tannery::test
