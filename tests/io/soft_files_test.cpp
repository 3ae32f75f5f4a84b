// Reading and writing soft values.
#include <limits>

#include "io/soft_reader.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::SoftFormat;
using Floats = std::vector<float>;

constexpr float kCertain = std::numeric_limits<float>::infinity();

/// Two words a read, so that places are counted across reads.
Floats read_soft(const std::string& content, SoftFormat format, std::size_t length) {
  const Scratch scratch;
  detail::InputFile file(scratch.write("values", content));
  detail::SoftReader reader(file, format, length);
  Floats all;
  for (Bytes some(2 * length * sizeof(float)); !reader.ended();) {
    const std::size_t words = reader.read(some, 1);
    const auto* values = reinterpret_cast<const float*>(some.data());
    if (detail::holds_floats(format)) all.insert(all.end(), values, values + words * length);
  }
  return all;
}

std::string as_f32(const Floats& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(float)};
}

TEST(SoftFiles, TextIsReadAsPeopleWriteIt) {
  const Floats expected = {0.5F, -12, 0, kCertain, -kCertain, 1e-3F};
  for (const char* text :
       {"0.5 -12 0\ninf -inf 1e-3", "\xEF\xBB\xBF+.5,-12.,+0\r\n+Inf,-Infinity,1.0E-03\r\n",
        "Received values\n\n# of two words\n 0.50;\t\u221212; -0 \n\"1e300\";\"-1e39\";\"0.001\"\n\n"}) {
    EXPECT_EQ(read_soft(text, SoftFormat::text, 3), expected) << text;
  }
  EXPECT_LT(read_soft("-1e-300", SoftFormat::text, 1).at(0), 0);
}

TEST(SoftFiles, FloatsComeBackExactly) {
  const Floats values = {0.1F, -1.17549435e-38F, 3.4028235e38F, -kCertain, 1e-45F, -123456.79F};
  Bytes text;
  detail::append_soft_text(values, 2, text);
  EXPECT_EQ(read_soft({text.begin(), text.end()}, SoftFormat::text, 2), values);
  EXPECT_EQ(read_soft(as_f32(values), SoftFormat::f32, 2), values);
}

TEST(SoftFiles, ErrorsNameTheirPlace) {
  const auto is_refused = [](const std::string& content, SoftFormat format, const std::string& part) {
    return refuses([&] { read_soft(content, format, 5); }, part);
  };
  Floats values(20, 1);
  EXPECT_TRUE(
      is_refused(as_f32(values) + "abc", SoftFormat::f32, "word 4 is cut off after 3 of its 20 bytes"));
  EXPECT_TRUE(is_refused("1234567", SoftFormat::u8, "word 1 is cut off after 2 of its 5 bytes"));
  values[17] = std::nanf("");
  EXPECT_TRUE(is_refused(as_f32(values), SoftFormat::f32, "word 3, position 2 is NaN"));
  EXPECT_TRUE(is_refused("\x93NUMPY\1abc", SoftFormat::i8, "tofile()"));

  const std::string good = "# first\n1 2 3 4 5\n1 2 3 4 5\n";
  const std::pair<const char*, const char*> faults[] = {
      {"1 nan 3 4 5", "line 4: word 2, position 1: 'nan' is not a number"},
      {"1 2 3 4 5x", "line 4: word 2, position 4: '5x' is not a number"},
      {"1 2 +-3 4 5", "'+-3' is not"},
      {"1 2 3 4", "line 4: it has 4 values, but a word has 5"},
      {"1 2 3 4 5 6", "line 4: it has 6 values"},
      {"1,2,,3,4,5", "line 4: a cell is empty"},
      {"1,5;2,5;3", "line 4: its commas may be decimal ones"}};
  for (const auto& [line, cause] : faults) EXPECT_TRUE(is_refused(good + line, SoftFormat::text, cause));
  EXPECT_TRUE(is_refused("0,1,2,3,4\n" + good, SoftFormat::text, "line 1: it numbers the columns"));

  std::string text;
  while (text.size() < 300) text += "0.5 -1.25\n";
  EXPECT_TRUE(refuses([&] { read_soft(text, SoftFormat::i8, 150); }, "give --soft text"));
}

}  // namespace
}  // namespace tannery::test
