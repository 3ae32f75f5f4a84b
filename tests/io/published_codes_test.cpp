// Published matrices and reference graphs, from the folder that TANNERY_PUBLISHED names.
#include <array>
#include <map>
#include <sstream>

#include "base/packed.hpp"
#include "base/text.hpp"
#include "io/export.hpp"
#include "simulate/channel.hpp"
#include "support/published.hpp"

namespace tannery::test {
namespace {

class PublishedCodes : public Published {
 protected:
  static Code grid() { return Code::load(path("codes/grid_4096_3x64.alist"), {.inner = "ebch:64,51"}); }
  static Code product() {
    return Code::load(path("codes/product_16384_2x128.alist"), {.inner = "ebch:128,106"});
  }

  static Code ar4ja() { return Code::load(path("matrices/aff3ct_AR4JA_4096_8192.qc")); }
  static Code ethernet() { return Code::load(path("matrices/ieee8023an_2048.alist")); }

  static std::size_t words_lost_to_erasures(const Code& code, double p) {
    const Bytes sent = detail::random_codewords(code, 10000, 1);
    Bytes marks(sent.size());
    detail::Channel::symmetric(code.transmitted_length(), p, 1).corrupt(marks, 0);
    const Decoded result = decode(code, {}, sent, marks);
    return std::max(result.count(Status::failed),
                    detail::count_differing(sent, result.words, code.word_bytes()));
  }

  static std::size_t wrong_words(const Code& code, Algorithm algorithm, double p, std::size_t count,
                                 std::optional<Index> max_rounds = {}) {
    const Bytes sent = detail::random_codewords(code, count, 1);
    Bytes words = sent;
    detail::Channel::symmetric(code.transmitted_length(), p, 1).corrupt(words, 0);
    Decoder(code, {.algorithm = algorithm, .max_rounds = max_rounds}).decode(words, words);
    return detail::count_differing(sent, words, code.word_bytes());
  }
};

TEST_F(PublishedCodes, HaveTheirPublishedDimensions) {
  EXPECT_EQ(grid().dimension(), 1603);
  EXPECT_EQ(product().dimension(), 11236);
  EXPECT_EQ(Code::load(path("codes/grid_16384_3x128.alist"), {.inner = "ebch:128,113"}).dimension(), 10627);
  EXPECT_EQ(Code::load(path("matrices/aff3ct_WIFI_540_648.alist")).message_positions().back(), 539);
}

TEST_F(PublishedCodes, MatricesAreReadRightOrRefused) {
  std::istringstream sources(read_file(path("matrices/SOURCES.tsv")));
  std::string line;
  std::getline(sources, line);
  const std::map<std::string, std::string> refusals = {{"winstead_802.11n_truncated.alist", "cut short"},
                                                       {"rptu_nonbinary_N16_K8_GF64.alist", "GF(64)"}};
  std::size_t read = 0;
  while (std::getline(sources, line)) {
    const auto fields = detail::split(line, "\t");
    const std::string name(fields[0]);
    const auto load = [&] {
      return Code::load(path("matrices/" + name), {.lift = name.starts_with("nr5g") ? 12U : 0U});
    };
    if (refusals.contains(name)) {
      EXPECT_TRUE(refuses(load, refusals.at(name)));
      continue;
    }
    const Code code = load();
    EXPECT_EQ(std::to_string(code.length()), fields[5]) << name;
    EXPECT_EQ(std::to_string(code.edges()), fields[7]) << name;
    EXPECT_EQ(std::to_string(code.dimension()), fields[8]) << name;
    EXPECT_EQ(decode(code, {}, detail::random_codewords(code, 10, 1)).count(Status::clean), 10) << name;
    ++read;
  }
  EXPECT_GE(read, 18);
  EXPECT_EQ(ar4ja().transmitted_length(), 8192);
  EXPECT_EQ(
      detail::export_matrix(detail::tanner_code(Code::load(path("matrices/yairmz_80211n_N648_R56.qc")))),
      detail::export_matrix(detail::tanner_code(Code::load(path("matrices/aff3ct_WIFI_540_648.alist")))));
}

TEST_F(PublishedCodes, TablesHaveTheirPublishedSizes) {
  const std::map<std::string, LoadOptions> options = {
      {"", {}},
      {"--table addresses --length 64800", {.table = "addresses", .length = 64800}},
      {"--lift 384", {.lift = 384}},
      {"--table columns", {.table = "columns"}}};
  std::istringstream sources(read_file(path("tables/SOURCES.tsv")));
  sources.ignore(1000, '\n');
  std::size_t read = 0;
  for (std::string name, given; std::getline(sources, name, '\t') && std::getline(sources, given, '\t');
       ++read) {
    std::array<std::size_t, 4> figures{};
    for (std::size_t& figure : figures) sources >> figure;
    sources.ignore(1000, '\n');
    const Code code = Code::load(path("tables/" + name), options.at(given));
    EXPECT_EQ((std::array{code.length(), code.constraints(), code.edges(), code.dimension()}), figures)
        << name;
    EXPECT_EQ(decode(code, {}, detail::random_codewords(code, 10, 1)).count(Status::clean), 10) << name;
    if (!given.empty()) {
      EXPECT_EQ(code.message_positions().back(), code.dimension() - 1) << name;
    }
  }
  EXPECT_GE(read, 6);
}

TEST_F(PublishedCodes, LdpcDecodersReachTheirErrorRates) {
  const Code mackay = Code::load(path("matrices/mackay_1008.alist"));
  EXPECT_LE(wrong_words(ethernet(), Algorithm::automatic, 0.004, 200'000), 2);
  EXPECT_LE(wrong_words(ethernet(), Algorithm::automatic, 0.008, 50'000), 50);
  EXPECT_LE(wrong_words(mackay, Algorithm::automatic, 0.04, 200'000), 20);
  EXPECT_LE(wrong_words(mackay, Algorithm::automatic, 0.05, 50'000), 75);
  EXPECT_LE(wrong_words(ar4ja(), Algorithm::automatic, 0.075, 1000), 1);
  // AFF3CT publishes word error rates of 4.4e-2 and 1.0e-3.
  EXPECT_NEAR(wrong_words(mackay, Algorithm::gallager_b, 0.0298, 50'000, 200), 2200, 660);
  EXPECT_NEAR(wrong_words(mackay, Algorithm::gallager_b, 0.0173, 400'000, 200), 400, 120);
}

TEST_F(PublishedCodes, DecodersReachTheirErrorRates) {
  for (const Algorithm algorithm : {Algorithm::deterministic, Algorithm::randomized}) {
    EXPECT_LE(wrong_words(grid(), algorithm, 0.02, 20000), 20);
    EXPECT_LE(wrong_words(grid(), algorithm, 0.03, 20000), 300);
    EXPECT_LE(wrong_words(product(), algorithm, 0.02, 2000), 2);
  }
  EXPECT_LE(wrong_words(grid(), Algorithm::iterated, 0.04, 100'000),
            3);  // the rule loses about 6 in a million
  EXPECT_LE(wrong_words(grid(), Algorithm::dowling_gao, 0.03, 10000), 2);
  EXPECT_LE(wrong_words(grid(), Algorithm::zhou_guo, 0.03, 10000), 2);
  EXPECT_LE(words_lost_to_erasures(grid(), 0.09), 1);
  EXPECT_LE(words_lost_to_erasures(ethernet(), 0.05), 1);
}

TEST_F(PublishedCodes, ParityDecodersCorrectEveryTwoErrorsOfEthernet) {
  const Code code = ethernet();
  for (const DecoderOptions& options :
       {DecoderOptions{.algorithm = Algorithm::sipser_spielman},
        DecoderOptions{.algorithm = Algorithm::viderman, .delta = Fraction{5, 6}}}) {
    const Decoder decoder(code, options);
    for (Index first = 0; first < code.length(); ++first) {
      const Bytes zeros((first + 1) * code.word_bytes());
      Bytes words = zeros;
      for (Index second = 0; second <= first; ++second) {
        detail::flip_bit(&words[second * code.word_bytes()], first);
        if (second != first) detail::flip_bit(&words[second * code.word_bytes()], second);
      }
      ASSERT_EQ(decoder.decode(words, words).corrected, first + 1);
      ASSERT_TRUE(words == zeros);
    }
  }
}

TEST_F(PublishedCodes, DecodersEqualTheirOneWordVersions) {
  for (const Code& code : {grid(), product(), ethernet()}) {
    for (const Algorithm algorithm : decoders_for(code)) {
      const DecoderOptions options{.algorithm = algorithm, .on_failure = OnFailure::attempt};
      EXPECT_GT(expect_one_word_result(code, options,
                                       noisy_codewords(code, 65, code.length() == 2048 ? 0.02 : 0.06))
                    .count(Status::failed),
                0);
    }
  }
}

}  // namespace
}  // namespace tannery::test
