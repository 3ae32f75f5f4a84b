// The kernels that locate errors on planes, against the locator for one word, within the radius and beyond.
#include "engine/plane_locator.hpp"

#include <fmt/format.h>

#include "engine/traps.hpp"
#include "io/matrix_file.hpp"
#include "simulate/channel.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// On one constraint, one round of `dowling-gao` is the inner decoder at any radius.
void expect_planes_to_locate_as_one_word(const std::string& name, Index radius) {
  SCOPED_TRACE(fmt::format("{} at radius {}", name, radius));
  const detail::InnerCode inner = detail::load_inner_code(name);
  const Code code = single_constraint(name, inner.length);
  const std::size_t bytes = code.word_bytes();
  constexpr std::size_t kWords = 300;
  Bytes received = detail::random_codewords(code, kWords, 3);
  Bytes expected = received;
  const detail::PlaneLocator locator(inner, radius);
  const detail::BitMatrix columns = inner.checks.transposed();
  std::size_t located = 0;
  for (std::size_t w = 0; w < kWords; ++w) {
    const std::span<std::uint8_t> word = std::span(received).subspan(w * bytes, bytes);
    const Index weight = w < 100 ? radius + w % 2 : w % (inner.distance + 1);
    detail::Channel::fixed_weight(inner.length, std::min(weight, inner.length), 1).corrupt(word, w);
    Word bits = reference::unpack(word, inner.length);
    std::vector<std::uint64_t> syndrome(columns.row_words());
    for (Index i = 0; i < inner.length; ++i) {
      if (bits[i] != 0) detail::add_to(syndrome, columns[i]);
    }
    Indices wrong(inner.length + 2);
    wrong.resize(detail::is_zero(syndrome) ? 0 : locator.alone().locate(syndrome.data(), wrong.data()));
    for (const Index i : wrong) bits[i] ^= 1;
    located += wrong.size() == radius ? 1 : 0;
    std::ranges::copy(reference::pack(bits), &expected[w * bytes]);
  }
  EXPECT_GE(located, 50);
  for (const Isa isa : usable_isas()) {
    const DecoderOptions options{.algorithm = Algorithm::dowling_gao,
                                 .max_rounds = 1,
                                 .threads = 1,
                                 .isa = isa,
                                 .on_failure = OnFailure::attempt,
                                 .vote_radius = radius};
    EXPECT_TRUE(decode(code, options, received).words == expected) << tannery::name(isa);
  }
}

TEST(PlaneLocator, BchCodesOfEveryFieldAndManyErrors) {
  for (const char* name :
       {"bch:15,1",     "ebch:16,1",    "bch:31,11",     "ebch:32,6",    "ebch:28,7",
        "bch:63,39",    "ebch:64,36",   "ebch:64,16",    "bch:50,17",    "ebch:128,99",
        "ebch:128,85",  "ebch:128,71",  "bch:127,50",    "ebch:100,43",  "bch:127,92,poly=0x89",
        "ebch:256,207", "bch:255,163",  "bch:252,128",   "ebch:150,109", "ebch:512,475",
        "bch:300,246",  "bch:1023,983", "ebch:1024,903", "ebch:600,549"}) {
    const Index most = detail::load_inner_code(name).radius();
    for (const Index radius : {Index{1}, Index{2}, most - 1, most})
      expect_planes_to_locate_as_one_word(name, radius);
  }
}

TEST(PlaneLocator, ShortCodesByTraps) {
  const Scratch scratch;
  std::vector<std::string> names = {"golay:23", "golay:24", data_file("inner_10_5.txt")};
  for (const char* named :
       {"hamming:63,57", "bch:15,1", "ebch:32,21", "ebch:32,11", "bch:31,16", "ebch:40,15"}) {
    const detail::InnerCode inner = detail::load_inner_code(named);
    std::string matrix;
    for (Index row = 0; row < inner.basis.rows(); ++row) {
      for (Index i = 0; i < inner.length; ++i) matrix += inner.basis.get(row, i) ? "1 " : "0 ";
      matrix += '\n';
    }
    names.push_back(scratch.write(std::to_string(names.size()) + ".txt", matrix));
  }
  for (const std::string& name : names) {
    const detail::InnerCode inner = detail::load_inner_code(name);
    EXPECT_FALSE(detail::Traps(inner, std::min<Index>(inner.radius(), 2)).views().empty()) << name;
    for (Index radius = 1; radius <= inner.radius(); ++radius)
      expect_planes_to_locate_as_one_word(name, radius);
  }
  EXPECT_EQ(detail::Traps(detail::load_inner_code("golay:24"), 3).guesses(), 2 * (1 + 12));
}

}  // namespace
}  // namespace tannery::test
