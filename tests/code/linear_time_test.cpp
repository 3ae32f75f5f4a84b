// The codes that encode in linear time.
#include <fmt/format.h>

#include "code/spielman.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

const detail::Graph& matrix_of(const Code& code) { return detail::tanner_code(code).graph(); }

std::vector<Indices> rows_of(const Code& code) {
  std::vector<Indices> rows;
  for (Index u = 0; u < code.constraints(); ++u)
    rows.emplace_back(matrix_of(code).rows()[u].begin(), matrix_of(code).rows()[u].end());
  return rows;
}

Word row_sums(const std::string& graph, const Word& bits) {
  return PlainCode(Code::make(graph)).failed_checks(bits);
}

Word encoded(const Code& code, const Word& message) {
  Bytes word(code.word_bytes());
  Encoder(code).encode(reference::pack(message), word);
  return reference::unpack(word, code.length());
}

Word spielman_by_recursion(Word message) {
  if (message.size() == 16) return encoded(single_constraint("ebch:64,16", 64), message);
  const auto check_bits = [](const Word& bits) {
    return row_sums("peg:c=5,d=10,n=" + std::to_string(bits.size()), bits);
  };
  const Word middle = spielman_by_recursion(check_bits(message));
  for (const Word& part : {middle, check_bits(middle)})
    message.insert(message.end(), part.begin(), part.end());
  return message;
}

Word some_message(std::size_t bits) {
  Word message(bits);
  for (std::size_t i = 0; i < bits; ++i) message[i] = static_cast<std::uint8_t>(reference::coin(7, 0, i, 2));
  return message;
}

TEST(LinearTime, SpielmansMatrixEncodesAsHisRecursion) {
  for (const std::size_t k : {16U, 32U, 256U}) {
    EXPECT_EQ(encoded(Code::make("spielman:k=" + std::to_string(k)), some_message(k)),
              spielman_by_recursion(some_message(k)));
  }
  const Code code = Code::make("spielman:k=1024");
  EXPECT_EQ(code.constraints(), 3072);
  EXPECT_EQ(code.edges(), 33712);
  EXPECT_EQ(matrix_of(code).variable_degrees().most, 58);
}

TEST(LinearTime, RepeatAccumulateAddsUpRandomSums) {
  Word expected = some_message(120);
  std::uint8_t sum = 0;
  for (const std::uint8_t term : row_sums("random:n=120,c=4,d=6", expected)) expected.push_back(sum ^= term);
  EXPECT_EQ(encoded(Code::make("ira:k=120,m=80,c=4"), some_message(120)), expected);
}

TEST(LinearTime, RepeatAccumulateTakesAnySizes) {
  for (const auto& [k, m, c] : {std::array<Index, 3>{100, 37, 3}, {5, 50, 2}, {9, 4, 4}, {1, 1, 1}}) {
    const Code code = Code::make(fmt::format("ira:k={},m={},c={}", k, m, c));
    ASSERT_EQ(code.length(), k + m);
    for (Index v = 0; v < k; ++v) EXPECT_EQ(matrix_of(code).columns()[v].size(), c);
    for (Index u = 1; u < m; ++u) EXPECT_LE(matrix_of(code).rows()[u].size() - 2 - k * c / m, 1);
    EXPECT_TRUE(PlainCode(code).is_codeword(encoded(code, some_message(k))));
  }
}

TEST(LinearTime, LargeCodesKeepTheirMessageFirstInAFile) {
  const Scratch scratch;
  for (const char* graph : {"spielman:k=8192", "ira:k=8192,m=20000,c=5"}) {
    Code::make(graph, "parity", 3).save(scratch.path("code.tanner"));
    const Code code = Code::load(scratch.path("code.tanner"));
    Word word = encoded(code, some_message(8192));
    EXPECT_TRUE(PlainCode(code).is_codeword(word));
    word.resize(8192);
    EXPECT_EQ(word, some_message(8192));
    EXPECT_EQ(detail::is_spielman(detail::tanner_code(code)), graph[0] == 's');
  }
}

TEST(LinearTime, OnlySpielmansShapeIsRecognised) {
  const std::vector<Indices> rows = rows_of(Code::make("spielman:k=64"));
  const auto is_recognised = [](const std::vector<Indices>& given) {
    return detail::is_spielman(detail::tanner_code(Code::from_constraints(256, given)));
  };
  std::vector<Indices> sorted = rows;
  for (Indices& row : sorted) std::ranges::sort(row, std::greater());
  EXPECT_TRUE(is_recognised(sorted));
  for (std::size_t u = 0; u < rows.size(); u += 5) {
    std::vector<Indices> changed = rows;
    changed[u].pop_back();
    EXPECT_FALSE(is_recognised(changed)) << u;
    changed[u] = {rows[u].begin() + 1, rows[u].end()};
    EXPECT_FALSE(is_recognised(changed)) << u;
    changed[u].push_back(255);
    EXPECT_FALSE(is_recognised(changed)) << u;
  }
}

TEST(LinearTime, RefusesWhatItCannotBuild) {
  EXPECT_TRUE(refuses([] { Code::make("spielman:k=1000"); }, "try k=512 or k=1024"));
  EXPECT_TRUE(refuses([] { Code::make("spielman:k=8"); }, "try k=16"));
  EXPECT_TRUE(refuses([] { Code::make("spielman:k=8388608"); }, "past the limit"));
  EXPECT_TRUE(refuses([] { Code::make("spielman:k=64", "ehamming:8,4"); }, "leave out the inner code"));
  EXPECT_TRUE(refuses([] { Code::make("ira:k=64,m=4,c=5"); }, "c = 5 of m = 4"));
  EXPECT_TRUE(refuses([] { Code::make("ira:k=8000000,m=8000000,c=1000"); }, "past the limit"));
  EXPECT_TRUE(refuses([] { Code::make("ira:k=64,c=5"); }, "m is missing"));
}

}  // namespace
}  // namespace tannery::test
