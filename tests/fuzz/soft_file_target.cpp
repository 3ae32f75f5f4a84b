#include <cmath>

#include "fuzz/tools.hpp"
#include "io/soft_reader.hpp"
#include "simulate/source.hpp"

namespace tannery::fuzz {

using namespace detail;

/// No NaN is read, and floats come back the same through text.
void soft_file(std::string_view input) {
  const unsigned choice = take_byte(input);
  const std::size_t length = 1 + take_byte(input) % 16;
  const auto read = [&](const MemoryFile& from, SoftFormat format) {
    InputFile file(from.path());
    SoftReader reader(file, format, length);
    const std::size_t word_bytes = length * value_bytes(format);
    Bytes all;
    for (Bytes some(8 * word_bytes); !reader.ended();) {
      const std::size_t words = reader.read(some, choice / 4 % 2 * 4);
      all.insert(all.end(), some.data(), some.data() + words * word_bytes);
    }
    return all;
  };
  const auto format = static_cast<SoftFormat>(choice % kSoftFormatNames.size());
  const Bytes memory = read(MemoryFile(input), format);
  if (!holds_floats(format)) return require(memory.size() == input.size(), "bytes were lost");
  std::vector<float> values(length, -1);  // so that no word stands where a header would
  for (const float value : values_in<const float>(std::span(memory))) values.push_back(value);
  require(std::ranges::none_of(values, [](float value) { return std::isnan(value); }), "a NaN got through");
  must_work([&] {
    Bytes text;
    append_soft_text(values, length, text);
    const Bytes again = read(MemoryFile(std::string(text.begin(), text.end())), SoftFormat::text);
    require(std::ranges::equal(values_in<const float>(std::span(again)), values), "text changed the values");
  });
}

}  // namespace tannery::fuzz
