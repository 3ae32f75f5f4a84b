#include "base/packed.hpp"
#include "fuzz/tools.hpp"
#include "io/word_reader.hpp"
#include "io/word_writer.hpp"
#include "simulate/source.hpp"

namespace tannery::fuzz {

using namespace detail;

/// What is read must come back the same after it is written.
void word_file(std::string_view input) {
  const unsigned choice = take_byte(input);
  const WordLayout layout(kFormats[choice % kFormats.size()], 8 + take_byte(input) % 130);
  const auto read = [&](const MemoryFile& from, Content content) {
    InputFile file(from.path());
    WordReader reader(file, layout, content);
    Bytes all;
    for (Bytes some(64 * bytes_for(layout.bits())); !reader.ended();) {
      const std::size_t words = reader.read(some, choice >= 128 ? layout.least_words() : 0);
      all.insert(all.end(), some.data(), some.data() + words * bytes_for(layout.bits()));
    }
    return all;
  };
  const Bytes words = read(MemoryFile(input), static_cast<Content>(choice / kFormats.size() % 3));
  must_work([&] {
    const MemoryFile copy;
    OutputFile file(copy.path());
    WordWriter(file, layout).write(words);
    file.commit();
    require(read(copy, Content::words) == words, "writing changed the words");
  });
}

}  // namespace tannery::fuzz
