#include <algorithm>

#include "base/elimination.hpp"
#include "base/random.hpp"
#include "code/encoding_plan.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::tanner_code;

/// Schoolbook elimination with pivots taken from the right; returns the other columns.
Indices earliest_positions(const Code& code) {
  const detail::Lists checks = tanner_code(code).parity_checks();
  std::vector<Word> rows(checks.size(), Word(code.length()));
  for (Index row = 0; row < checks.size(); ++row) {
    for (const Index v : checks[row]) rows[row][v] = 1;
  }
  Indices positions;
  for (Index v = code.length(); v-- > 0;) {
    const auto found = std::ranges::find_if(rows, [&](const Word& row) { return row[v] != 0; });
    if (found == rows.end()) {
      positions.insert(positions.begin(), v);
      continue;
    }
    const Word pivot = *found;
    for (Word& row : rows) {
      if (row[v] != 0) std::ranges::transform(row, pivot, row.begin(), std::bit_xor());
    }
  }
  return positions;
}

void expect_systematic_codewords(const Code& code, std::size_t count) {
  const PlainCode plain(code);
  const Bytes messages = detail::random_words(code.dimension(), count, 1);
  Bytes first;
  for (const Isa isa : usable_isas()) {
    const Encoder encoder(code, {.isa = isa});
    Bytes codewords(count * code.word_bytes(), 0xFF);
    Bytes extracted(messages.size(), 0xFF);
    encoder.encode(messages, codewords);
    encoder.extract(codewords, extracted);
    if (first.empty()) first = codewords;
    EXPECT_TRUE(extracted == messages) << name(isa);
    EXPECT_TRUE(codewords == first) << name(isa);
  }
  for (std::size_t w = 0; w < count; ++w) {
    const Word word = reference::unpack(std::span(first).subspan(w * code.word_bytes()), plain.n);
    Word message;
    for (const Index v : code.message_positions()) message.push_back(word[v]);
    ASSERT_EQ(plain.unsatisfied(word), 0);
    ASSERT_EQ(message,
              reference::unpack(std::span(messages).subspan(w * code.message_bytes()), message.size()));
    ASSERT_TRUE(std::ranges::equal(reference::pack(word),
                                   std::span(first).subspan(w * code.word_bytes(), code.word_bytes())));
  }
}

TEST(Encoder, ConstructionsWithEitherChoiceOfPositions) {
  const std::pair<const char*, const char*> codes[] = {{"random:n=1000,c=3,d=6", "parity"},
                                                       {"random:n=600,c=4,d=8", "parity"},
                                                       {"grid:d=16,c=5", "parity"},
                                                       {"grid:d=32,c=2", "ebch:32,21"},
                                                       {"grid:d=32,c=3", "ehamming:32,26"},
                                                       {"peg:n=920,c=2,d=23", "hamming:23,18"},
                                                       {"random:n=960,c=3,d=60", "ebch:60,47"},
                                                       {"grid:d=24,c=2", "golay:24"}};
  for (const auto& [graph, inner] : codes) {
    SCOPED_TRACE(graph);
    const Code made = Code::make(graph, inner, 5);
    const Code matrix = Code::from_constraints(made.length(), PlainCode(made).constraints, inner);
    const Indices expected = earliest_positions(made);
    EXPECT_EQ(made.dimension(), expected.size());
    EXPECT_TRUE(std::ranges::equal(matrix.message_positions(), expected));
    expect_systematic_codewords(made, 513);
    expect_systematic_codewords(matrix, 65);
  }
}

TEST(Encoder, RandomMatricesWithRepeatedAndEmptyRowsAndColumns) {
  detail::Random random(9);
  for (int trial = 0; trial < 300; ++trial) {
    const Index n = 1 + random.below(90);
    const Index density = 2 + random.below(30);
    std::vector<Indices> rows(1 + random.below(n + 10));
    for (Indices& row : rows) {
      for (Index v = 0; v < n; ++v) {
        if (random.below(density) == 0) row.push_back(v);
      }
    }
    rows.push_back(rows.front());
    const Code code = Code::from_constraints(n, rows);
    ASSERT_TRUE(std::ranges::equal(code.message_positions(), earliest_positions(code))) << trial;
    if (code.dimension() != 0) {
      expect_systematic_codewords(code, 20);
    } else {
      EXPECT_TRUE(refuses([&] { const Encoder encoder(code); }, "dimension 0"));
    }
  }
}

TEST(Encoder, SparsityLeavesLittleToTheDensePart) {
  const Code code = Code::make("random:n=20000,c=3,d=6");
  EXPECT_LT(tanner_code(code).encoding_plan().triangle.gap.size(), 1000);
  EXPECT_EQ(tanner_code(Code::load("product-4096")).encoding_plan().triangle.gap.size(), 0);
  expect_systematic_codewords(code, 3);
}

TEST(Encoder, RefusesAMessageWithAPaddingBitSet) {
  Bytes codewords(2);
  EXPECT_TRUE(refuses(
      [&] {
        Encoder(single_constraint("hamming:7,4", 7)).encode(Bytes{0xF0, 0x08}, codewords);
      },
      "message 1 has a bit set past its 4 bits"));
}

TEST(Encoder, RefusesPositionsThatAreNoInformationSet) {
  const Code code = Code::from_constraints(4, {{0, 1}, {2, 3}});
  const auto plan = [&](const Indices& positions) {
    detail::plan_encoding(tanner_code(code).graph(), tanner_code(code).inner(), positions);
  };
  EXPECT_NO_THROW(plan({1, 2}));
  EXPECT_TRUE(refuses([&] { plan({0}); }, "do not determine"));
  EXPECT_TRUE(refuses([&] { plan({0, 1}); }, "message positions are wrong"));
  EXPECT_TRUE(refuses([&] { plan({0, 1, 2}); }, "have no codeword"));
}

TEST(Encoder, ACodeTooLargeToEncodeIsStillSavedAndDecoded) {
  const Scratch scratch;
  Code::make("random:n=262144,c=3,d=64", "ebch:64,51").save(scratch.path("large.tanner"));
  const Code code = Code::load(scratch.path("large.tanner"));
  EXPECT_FALSE(code.encodable());
  EXPECT_TRUE(refuses([&] { const Encoder encoder(code); }, "too large to encode"));
  Bytes word(code.word_bytes());
  word[777] = 0x11;
  EXPECT_EQ(decode(code, {}, word).status[0], (WordStatus{Status::corrected, 2, 1}));
}

TEST(Elimination, FindsTheRowsThatAddToTheRank) {
  detail::Random random(2);
  detail::BitMatrix matrix(700, 900);
  Indices independent;
  for (Index row = 0; row < matrix.rows(); ++row) {
    if (row == 0 || random.below(3) != 0) {
      independent.push_back(row);
      for (int i = 0; i < 400; ++i) matrix.flip(row, random.below(900));
    } else {
      for (int i = 0; i < 3; ++i) detail::add_to(matrix[row], matrix[random.below(row)]);
    }
  }
  EXPECT_EQ(detail::independent_rows(matrix), independent);
  const detail::BitMatrix orthogonal = detail::null_space(matrix);
  ASSERT_EQ(orthogonal.rows(), 900 - independent.size());
  for (Index row = 0; row < matrix.rows(); ++row) {
    std::uint64_t product = 0;
    for (std::size_t i = 0; i < matrix.row_words(); ++i)
      product ^= matrix[row][i] & orthogonal[row % orthogonal.rows()][i];
    EXPECT_EQ(std::popcount(product) % 2, 0);
  }
}

}  // namespace
}  // namespace tannery::test
