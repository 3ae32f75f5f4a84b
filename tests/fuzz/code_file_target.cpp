#include "base/packed.hpp"
#include "code/access.hpp"
#include "fuzz/tools.hpp"
#include "io/export.hpp"
#include "io/tanner_file.hpp"
#include "simulate/source.hpp"

namespace tannery::fuzz {

using namespace detail;

namespace {

/// Two bits of the choice give the number that the kind of table takes.
LoadOptions load_options(unsigned choice) {
  constexpr const char* kTables[] = {"", "", "shifts", "nr", "addresses", "rows", "columns", "pairs"};
  const unsigned number = (choice >> 2) % 4;
  const unsigned table = (choice >> 4) % 8;
  LoadOptions options{.inner = (choice & 1) != 0 ? "hamming:3,1" : "",
                      .transpose = (choice & 2) != 0,
                      .table = kTables[table],
                      .variable = choice >= 128 ? "H" : ""};
  if (table == 4) {
    options.length = 720 * number;
  } else if (table != 1 && table < 5) {
    options.lift = number;
  } else if (number == 3) {
    options.length = 8;
  } else if (number != 0) {
    options.origin = number - 1;
  }
  return options;
}

}  // namespace

/// Every matrix format and .tanner, which one entry tells apart. A small code must then work.
void code_file(std::string_view input) {
  const LoadOptions options = load_options(take_byte(input));
  const Code code = Code::load(MemoryFile(input).path(), options);
  if (code.length() + code.constraints() > 200 || tanner_code(code).inner().distance > 7 || !code.encodable())
    return;
  must_work([&] {
    const std::string saved = format_tanner_file(tanner_code(code));
    require(format_tanner_file(*parse_tanner_file(saved, "saved")) == saved, "saving changed the code");
    Bytes words = random_codewords(code, 2, 1, {.threads = 1, .isa = Isa::portable});
    const Decoder decoder(code, {.threads = 1, .isa = Isa::portable});
    require(decoder.decode(words, words).clean == 2, "a codeword is not clean");
    flip_bit(words.data(), 0);
    const std::uint64_t failed = decoder.decode(words, words).failed;
    require(decoder.decode(words, words).clean == 2 - failed, "a decoded word is no codeword");
    require(!export_matrix(tanner_code(code)).empty(), "nothing was exported");
  });
}

}  // namespace tannery::fuzz
