// Min-sum across the blocks of a quasi-cyclic code. rules/decoders_test.cpp has it on other codes.
#include "base/random.hpp"
#include "code/circulants.hpp"
#include "simulate/channel.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// 4 x 9 blocks, some of them zero, and an empty block column. Each row lists its variables in its own order.
std::vector<Indices> random_blocks(Index size) {
  detail::Random random(size);
  std::vector<Indices> rows(std::size_t{4} * size);
  for (Index row = 0; row < 4; ++row) {
    for (Index column = 0; column < 8; ++column) {
      const Index shift = random.below(size);
      for (Index i = 0; (row + column) % 5 != 0 && i < size; ++i)
        rows[row * size + i].push_back(column * size + (shift + i) % size);
    }
  }
  for (Indices& row : rows) random.shuffle(std::span(row));
  return rows;
}

std::optional<Index> block_size(std::size_t length, const std::vector<Indices>& rows) {
  const auto found =
      detail::find_circulants(detail::tanner_code(Code::from_constraints(length, rows)).graph());
  return found ? std::optional(found->size) : std::nullopt;
}

TEST(MinSum, BlocksAreFoundOnlyWhereTheirChecksShareNoVariable) {
  std::vector<Indices> rows = random_blocks(24);
  EXPECT_EQ(block_size(9 * 24, rows), 24);
  rows.back().pop_back();
  EXPECT_EQ(block_size(9 * 24, rows), std::nullopt);
  EXPECT_EQ(block_size(6, {{0, 1, 3}, {1, 2, 4}, {2, 0, 5}}), std::nullopt);  // two shifts in a block
}

TEST(MinSum, AcrossBlocksEqualsOneWord) {
  for (const Index size : {2, 7, 27, 32, 33, 64, 100, 192}) {
    const Code whole = Code::from_constraints(9 * size, random_blocks(size));
    for (const Code& code : {whole, whole.with_punctured({1, size + 1})}) {
      SCOPED_TRACE(size);
      const Bytes received = noisy_codewords(code, 70, 0.13);
      Bytes erasures(received.size());
      detail::Channel::symmetric(code.transmitted_length(), 0.01, 2).corrupt(erasures, 0);
      for (const Algorithm algorithm : {Algorithm::min_sum, Algorithm::automatic}) {
        DecoderOptions options{
            .algorithm = algorithm, .max_rounds = 12, .threads = 1, .on_failure = OnFailure::attempt};
        const Decoded expected = expect_one_word_result(code, options, received);
        EXPECT_GT(expected.count(Status::corrected), 0);
        EXPECT_GT(expected.count(Status::failed), 0);
        for (const std::size_t count : {1, 5, 11}) {
          const std::size_t bytes = count * code.word_bytes();
          expect_one_word_result(code, options, std::span(received).last(bytes));
          expect_one_word_result(code, options, std::span(received).last(bytes),
                                 std::span(erasures).last(bytes));
        }
      }
    }
  }
}

}  // namespace
}  // namespace tannery::test
