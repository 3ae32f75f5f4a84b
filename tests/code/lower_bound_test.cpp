// The paper's Section 5: a regular graph whose code has a codeword of weight d0.
#include "rules/table.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// The construction that the error for this one names.
std::string nearest_to(const std::string& graph, const std::string& inner) {
  try {
    Code::make(graph, inner);
    return graph;
  } catch (const Error& error) {
    const std::string message = error.what();
    return message.substr(message.rfind("lower-bound:"));
  }
}

TEST(LowerBound, HalfOfTheLightCodewordHasNoUniqueDecoding) {
  const std::pair<const char*, std::string> codes[] = {
      {"n=200,c=4,d=12", "parity"},     {"n=200,c=3,d=15", "bch:15,7"},
      {"n=300,c=3,d=16", "ebch:16,5"},  {"n=300,c=3,d=24", "golay:24"},
      {"n=99,c=3,d=7", "hamming:7,4"},  {"n=150,c=5,d=10", data_file("inner_10_5.txt")},
      {"n=4096,c=3,d=64", "ebch:64,51"}};
  for (const auto& [shape, inner] : codes) {
    const std::string graph = nearest_to(std::string("lower-bound:") + shape, inner);
    SCOPED_TRACE(graph);
    const Code code = Code::make(graph, inner, 1);
    const PlainCode plain(code);
    EXPECT_EQ(graph, "lower-bound:n=" + std::to_string(plain.n) + ",c=" + std::to_string(plain.c) +
                         ",d=" + std::to_string(plain.d));
    EXPECT_EQ(code.edges(), plain.n * plain.c);
    EXPECT_EQ(code.edges(), code.constraints() * plain.d);

    Word light(plain.n);
    std::fill(light.end() - plain.d0, light.end(), 1);
    EXPECT_TRUE(plain.is_codeword(light));

    // This word is the zero word with ceil(d0 / 2) errors, and the light codeword with no more than that.
    Word between = light;
    std::fill_n(between.end() - plain.d0, plain.d0 / 2, 0);
    EXPECT_EQ(std::ranges::count(between, 1), (plain.d0 + 1) / 2);
    for (const Algorithm algorithm : decoders_for(code)) {
      DecoderOptions options{.algorithm = algorithm};
      if ((detail::entry_of(algorithm).takes & detail::kTakesSearch) != 0) options.delta = Fraction{4, 5};
      const Decoded result = decode(code, options, reference::pack(between));
      EXPECT_FALSE(result.words == Bytes(code.word_bytes())) << name(algorithm);
    }
  }
}

TEST(LowerBound, NamesTheNearestShapeThatFits) {
  EXPECT_EQ(nearest_to("lower-bound:n=200,c=3,d=15", "bch:15,7"), "lower-bound:n=200,c=3,d=15");
  EXPECT_EQ(nearest_to("lower-bound:n=204,c=3,d=15", "bch:15,7"), "lower-bound:n=200,c=3,d=15");
  EXPECT_EQ(nearest_to("lower-bound:n=4096,c=3,d=64", "ebch:64,51"), "lower-bound:n=4102,c=32,d=64");
  EXPECT_EQ(nearest_to("lower-bound:n=1,c=3,d=6", "parity"), "lower-bound:n=14,c=3,d=6");
  EXPECT_TRUE(refuses([] { Code::make("lower-bound:n=200,c=3,d=16", "bch:15,7"); }, "needs d=15"));
}

}  // namespace
}  // namespace tannery::test
