#include <map>

#include "container/writers.hpp"
#include "fuzz/tools.hpp"

namespace tannery::fuzz {
namespace {

using namespace detail;

struct Specimen {
  std::string data;
  std::string container;
};

/// The low bits of `kind` choose the version, a code of one's own, and frames of 500 bytes.
const Specimen& specimen(unsigned size, unsigned kind) {
  static const Code kOwnCode = Code::make("grid:d=8,c=2", "ehamming:8,4");
  static std::map<std::pair<unsigned, unsigned>, Specimen> known;
  Specimen& made = known[{size, kind}];
  if (!made.container.empty()) return made;
  for (unsigned i = 0; i < size; ++i) made.data += static_cast<char>(1 + i % 251);
  made.container =
      test::joined(test::frames_of((kind & 1) != 0 ? 1 : 2, made.data, (kind & 4) != 0 ? 500 : 5000,
                                   (kind & 2) != 0 ? std::optional(kOwnCode) : std::nullopt));
  return made;
}

/// A header, and for version 2 the tags of some stretches after it.
std::string forged_frame(std::string_view& input, const std::string& data) {
  FrameHeader header{.version = static_cast<std::uint8_t>(1 + take_byte(input) % 2),
                     .cargo = static_cast<Cargo>(take_byte(input) % 3),
                     .code = static_cast<std::uint8_t>(take_byte(input) % 6),
                     .last = take_byte(input) % 2 == 0,
                     .body_bytes = take_byte(input) * 64,
                     .length = take_byte(input) * 5,
                     .offset = std::uint64_t{take_byte(input) % 4} * 250,
                     .description_length = take_byte(input) / 2};
  header.checksum = checksum_of(test::bytes_of(data.substr(0, header.length)));
  std::string frame = test::stored_header(header, take_byte(input) % 5);
  if (header.version == 1 || !Stretches::is_sound(header)) return frame;
  const Stretches stretches(header);
  for (std::size_t i = take_byte(input) % 8, end = take_byte(input); i < std::min(end, stretches.count());
       ++i) {
    const std::uint64_t mark = stretches.mark(i);
    frame.resize(stretches.place(i) + Stretches::lead(i));
    frame.append(reinterpret_cast<const char*>(&mark), sizeof mark);
  }
  return frame;
}

/// Without forgery, the output is copies of the data, since an edit can repeat the container.
void check_output(const Recovery& recovery, const std::vector<std::uint8_t>& output,
                  const std::string& data) {
  require(!recovery.whole() ||
              (data.empty() ? output.empty() : !output.empty() && output.size() % data.size() == 0),
          "a wrong length passed");
  for (std::size_t at = 0, next = 0; at < output.size(); ++at) {
    if (next < recovery.damaged.size() && at == recovery.damaged[next].end) ++next;
    const bool is_damaged = next < recovery.damaged.size() && at >= recovery.damaged[next].first;
    require(
        output[at] == static_cast<std::uint8_t>(data[at % data.size()]) || (is_damaged && output[at] == 0),
        "a wrong byte passed");
  }
}

}  // namespace

/// Checksums would keep a fuzzer out, so the input is a list of edits to a protected file: bytes overwritten,
/// removed, repeated and flipped, and frames forged.
void container(std::string_view input) {
  const unsigned size = take_byte(input) / 4 * 25;
  const unsigned options = take_byte(input);
  const auto& [data, whole] = specimen(size, options % 8);
  std::string file = whole;

  bool forged = false;
  while (!input.empty() && file.size() < 40000) {
    const unsigned kind = take_byte(input) % 7;
    const unsigned high = take_byte(input);
    const std::size_t at = (high * 256 + take_byte(input)) % (file.size() + 1);
    const std::size_t root = take_byte(input);
    const std::size_t length = 1 + root * root / 16;
    if (kind == 0) file.replace(at, length, length, static_cast<char>(take_byte(input)));
    if (kind == 1) file.erase(at, length);
    if (kind == 2) file += file.substr(at, length);
    if (kind == 3) file.insert(at, whole.substr(take_byte(input) * whole.size() / 256, length));
    if (kind == 4) file += whole;
    for (std::size_t i = at; kind == 5 && i < file.size(); i += 1 + root)
      file[i] ^= static_cast<char>(1 << i % 7);
    if (kind != 6) continue;
    file.replace(at, length, forged_frame(input, data));
    forged = true;
  }

  std::vector<std::uint8_t> output;
  const Recovery recovery = recover(test::bytes_of(file), output, {.threads = 1, .isa = Isa::portable});
  require(recovery.size == output.size(), "the size is not the output's");
  require(recovery.foreign_bytes <= file.size(), "more foreign bytes than input");
  require(recovery.damaged.empty() || recovery.damaged.back().end <= recovery.size, "damage past the end");
  require(file != whole || recovery.intact(), "damage where there is none");
  if (!forged) check_output(recovery, output, data);
}

}  // namespace tannery::fuzz
