// The kinds of --table.
#include <fmt/format.h>

#include "base/packed.hpp"
#include "io/loading.hpp"

namespace tannery::test {
namespace {

constexpr const char* kNrHeader = "Row index;Column index;Set index ;;;;;;;\n;;0;1;2;3;4;5;6;7\n";
constexpr const char* kNrBlocks =
    "0;0;1;2;3;4;5;6;7;8\n;2;0;0;0;0;0;0;0;0\n1;1;301;302;303;304;305;306;307;308\n";

TEST(BareTables, NrTakesTheSetOfItsLiftingSize) {
  const Index factors[] = {2, 3, 5, 7, 9, 11, 13, 15};
  std::size_t sizes = 0;
  for (Index set = 0; set < 8; ++set) {
    for (Index z = factors[set]; z <= 384; z *= 2, ++sizes) {
      const Rows expected = rows_from(fmt::format("3 2 {}\n{} -1 0\n-1 {} -1\n", z, set + 1, set + 301));
      expect_rows(expected, {std::string(kNrHeader) + kNrBlocks}, {.lift = z});
      expect_rows(expected, {kNrBlocks, replaced(kNrBlocks, ";", " ")}, {.lift = z, .table = "nr"});
    }
  }
  EXPECT_EQ(sizes, 51);
  const std::string blocks = replaced(kNrBlocks, ";", ",");
  expect_rows(rows_from(blocks, {.lift = 6, .table = "nr"}),
              {"row,column,0,1,2,3,4,5,6,7\n" + blocks,
               "row,column,set0,set1,set2,set3,set4,set5,set6,set7\n" + blocks},
              {.lift = 6});
  EXPECT_TRUE(load_text(blocks, {.lift = 6, .table = "nr"}).punctured_positions().empty());
}

TEST(BareTables, BadNrTablesAreRefused) {
  const std::string blocks = kNrBlocks;
  for (const Index z : {1, 17, 416})
    EXPECT_TRUE(is_refused(blocks, "5G has no lifting size", {.lift = z, .table = "nr"}));
  EXPECT_TRUE(is_refused(blocks, "--table nr needs --lift Z", {.table = "nr"}));
  expect_refusals({{blocks + "2;5;1;1;1;1;1;1;1;\n", "line 4: it has 9 values"},
                   {blocks + ";1;0;0;0;0;0;0;0;0\n", "line 4: the block in row 1 and column 1 is repeated"},
                   {";1;0;0;0;0;0;0;0;0\n", "line 1: it has 9 values"},
                   {"1;1;0;0;0;0;0;0;0;0\n", "count from 0"},
                   {"4000000000;0;0;0;0;0;0;0;0;0\n", "past the limit"}},
                  {.lift = 2, .table = "nr"});
}

// The standard's own procedure: add each message bit to its addresses, and then each parity bit to the next.
TEST(BareTables, AddressesEncodeAsDvbDoes) {
  constexpr Index kMessage = 720;
  constexpr Index kChecks = 1080;
  const Rows addresses = {{0, 1000, 77, 5}, {1, 1079, 30}};
  const Code code =
      load_text("0 1000 77 5\n1 1079 30\n", {.table = "addresses", .length = kMessage + kChecks});
  Bytes message(kMessage / 8);
  for (std::size_t i = 0; i < message.size(); ++i) message[i] = static_cast<std::uint8_t>(i * i + 37 * i + 5);
  Bytes expected = message;
  expected.resize(code.word_bytes());
  const auto bit = [&](Index i) { return (expected[i / 8] >> (7 - i % 8) & 1) != 0; };
  for (Index i = 0; i < kMessage; ++i) {
    for (const Index x : addresses[i / 360]) {
      if (bit(i)) detail::flip_bit(expected.data(), kMessage + (x + i % 360 * 3) % kChecks);
    }
  }
  for (Index i = kMessage + 1; i < code.length(); ++i) {
    if (bit(i - 1)) detail::flip_bit(expected.data(), i);
  }
  Bytes word(code.word_bytes());
  Encoder(code).encode(message, word);
  EXPECT_EQ(word, expected);
  EXPECT_EQ(remarks_of(code), "");
}

TEST(BareTables, AddressesMustFitTheLength) {
  expect_refusals({{"0 360\n", "line 1: the address 360 is not below the 360 checks"},
                   {"5 7 5\n", "line 1: the address 5 is repeated"},
                   {"1\n2\n", "more than the 720 message bits"}},
                  {.table = "addresses", .length = 720});
  EXPECT_TRUE(is_refused("1 2\n", "multiple of 360", {.table = "addresses", .length = 1000}));
  EXPECT_TRUE(is_refused("1 2\n", "past the limit", {.table = "addresses", .length = 3'600'000'000}));
  EXPECT_TRUE(is_refused("1 2\n", "needs --length N", {.table = "addresses"}));
  EXPECT_TRUE(contains(remarks_of(load_text("1 300\n", {.table = "addresses", .length = 1440})),
                       "is --length 1440 right"));
}

TEST(BareTables, PositionsCountFromZeroOnlyIfAZeroOccurs) {
  const Rows expected = {{0, 2, 3}, {1, 2}};
  expect_rows(expected, {"0 2 3\n1 2\n", "1,3,4\n2,3,\n", "0 2 3\n1 2 -1\n", "[[0, 2, 3], [1, 2]]"},
              {.table = "rows"});
  expect_rows(expected, {"0\n1\n0 1\n0\n", "It has 4 lines of 2 numbers.\n1\n2\n1 2\n1\n"},
              {.table = "columns"});
  expect_rows(expected,
              {"0 0\n1 1\n0 3\n0 2\n1 2\n", "row,col,value\n1,1,1\n1,3,1\n1,4,1\n2,2,1\n2,3,1\n2,4,0\n"},
              {.table = "pairs"});
  expect_rows(expected, {"1 3 4\n2 3 0\n"}, {.table = "rows", .origin = 1});
  expect_rows(expected, {"0\n1\n0 1\n0\n"}, {.transpose = true, .table = "rows"});
  expect_rows({{3, 1}}, {"3 1\n"}, {.table = "rows", .origin = 0});  // in its own order
  EXPECT_EQ(load_text("1 1\n2 5 \n", {.table = "pairs", .length = 9}).length(), 9);

  EXPECT_TRUE(contains(remarks_of(load_text("1 2\n", {.table = "rows"})), "count from 1"));
  EXPECT_TRUE(contains(remarks_of(load_text("0 2\n", {.table = "pairs"})), "count from 0"));
  EXPECT_TRUE(
      contains(remarks_of(load_text("col,row\n1,2\n", {.table = "pairs"})), "names the column first"));
  EXPECT_EQ(remarks_of(load_text("1 2\n", {.table = "rows", .origin = 1})), "");
}

TEST(BareTables, BadPositionsAreRefused) {
  expect_refusals({{"1 2 3\n2 0 0\n", "line 2: the position 0 is repeated; if 0 is padding, give --origin 1"},
                   {"54;9 318;1 392\n", "line 1: its numbers may have their thousands set apart"},
                   {"54,\"9,318\"\n", "thousands"},
                   {"1,2\n,3\n", "line 2: it starts in another column"},
                   {"1 -1 3\n", "line 1: '-1' may only pad"},
                   {"1 2.5\n", "line 1: '2.5' is not a position"},
                   {"1 99999999\n", "past the limit"},
                   {"1 9999999\n", "nearly all empty"}},
                  {.table = "columns"});
  expect_refusals({{"1 2\n1 2\n", "is repeated"},
                   {"1 2 3\n", "line 1: the value 3"},
                   {"1 2\n3\n", "line 2: it has 1 values"}},
                  {.table = "pairs"});
  EXPECT_TRUE(is_refused("1 5\n", "it has 5 columns, but --length is 4", {.table = "rows", .length = 4}));
}

TEST(BareTables, OptionsThatDoNotApplyAreRefused) {
  EXPECT_TRUE(is_refused("1 2\n", "those are shifts, nr, addresses, rows, columns, pairs", {.table = "dvb"}));
  EXPECT_TRUE(is_refused("1 2\n", "--lift does not apply", {.lift = 2, .table = "rows"}));
  EXPECT_TRUE(is_refused("1 2\n", "needs --lift Z", {.table = "shifts"}));
  EXPECT_TRUE(is_refused("1 2\n", "--origin is 0 or 1", {.table = "rows", .origin = 2}));
  EXPECT_TRUE(is_refused("1 0\n", "--origin is for", {.origin = 1}));
  EXPECT_TRUE(is_refused("1 0\n", "--length is for", {.length = 2}));
  EXPECT_TRUE(refuses([] { Code::load("ldpc-2048", {.table = "rows"}); }, "for matrix files"));
}

TEST(BareTables, TheRefusalListsTheKindsThatFit) {
  const auto advice = [](const std::string& content) {
    try {
      load_text(content);
    } catch (const Error& error) {
      const std::string message = error.what();
      return message.find("fit: ") == std::string::npos ? "none" : message.substr(message.find("fit: ") + 5);
    }
    return std::string("it was read");
  };
  EXPECT_EQ(advice("54 9318 14392 27561\n55 7263\n"),
            "--table addresses --length N, --table rows, --table columns");
  EXPECT_EQ(advice("1 -1 0 5\n-1 2 2 0\n"), "--table shifts --lift Z");
  EXPECT_EQ(advice(std::string(kNrHeader) + kNrBlocks), "--table nr --lift Z");
  EXPECT_EQ(advice("1 1\n2 3\n"), "--table shifts --lift Z, --table pairs");
  EXPECT_EQ(advice("1 2 3 4\n2 5 0 0\n7 0 0\n"), "--table rows --origin 1, --table columns --origin 1");
  EXPECT_EQ(advice("5 2\n2 4\n1 1 2 2 1\n3 4\n1\n2\n"), "none");  // an alist that is cut short
  EXPECT_EQ(advice("1 0 1\n1 0\n"), "none");
}

}  // namespace
}  // namespace tannery::test
