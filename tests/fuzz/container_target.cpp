#include <map>

#include "code/access.hpp"
#include "container/container.hpp"
#include "container/header_codec.hpp"
#include "fuzz/tools.hpp"
#include "io/tanner_file.hpp"
#include "simulate/source.hpp"

namespace tannery::fuzz {

using namespace detail;

static const std::string& protected_copy(const std::string& data) {
  static const std::string kOwnCode =
      format_tanner_file(tanner_code(Code::make("grid:d=8,c=2", "ehamming:8,4")));
  static std::map<std::string, std::string> known;
  if (!known.contains(data)) {
    const MemoryFile original(data);
    const MemoryFile wrapped;
    InputFile source(original.path());
    OutputFile target(wrapped.path());
    protect(source, target, data.size() % 4 == 1 ? kOwnCode : "", {.threads = 1});
    known[data] = wrapped.content();
  }
  return known[data];
}

/// Checksums would keep a fuzzer out, so the input is a list of edits to a protected file: bytes overwritten,
/// removed and repeated, and headers forged.
void container(std::string_view input) {
  const std::string data(std::size_t{take_byte(input)} * 5, 'x');
  std::string file = protected_copy(data);

  bool forged = false;
  while (!input.empty() && file.size() < 20000) {
    const unsigned kind = take_byte(input) % 4;
    const unsigned high = take_byte(input);
    const std::size_t at = (high * 256 + take_byte(input)) % (file.size() + 1);
    const std::size_t length = std::size_t{take_byte(input)} * 6;
    if (kind == 0) file.replace(at, length, length, static_cast<char>(take_byte(input)));
    if (kind == 1) file.erase(at, length);
    if (kind == 2) file += file.substr(at, length);
    if (kind != 3) continue;
    HeaderCodec::Copy copy{{.cargo = static_cast<Cargo>(take_byte(input) % 3),
                            .code = static_cast<std::uint8_t>(take_byte(input) % 4),
                            .last = take_byte(input) % 2 == 0,
                            .body_bytes = take_byte(input) * 256,
                            .length = take_byte(input) * 5,
                            .offset = std::uint64_t{take_byte(input)} * 5},
                           take_byte(input) % 5};
    copy.header.checksum = checksum_of(Bytes(copy.header.length, 'x'));
    const StoredHeader stored = HeaderCodec::shared().encode(copy);
    file.replace(at, kHeaderBytes, std::string(stored.begin(), stored.end()));
    forged = true;
  }
  const MemoryFile damaged(file);
  const MemoryFile recovered;
  InputFile in(damaged.path());
  OutputFile out(recovered.path());
  require(!recover(in, &out, {.threads = 1, .isa = Isa::portable}).damage.none() || forged ||
              recovered.content() == data,
          "wrong data passed");
}

}  // namespace tannery::fuzz
