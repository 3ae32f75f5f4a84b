#include "io/arrays/matlab.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/arrays/elements.hpp"

namespace tannery::detail {
namespace {

constexpr std::size_t kMatHeaderBytes = 128;
// The types of a file's elements, the classes of its variables, and their flags.
constexpr std::uint64_t kMatMatrix = 14, kMatCompressed = 15;
constexpr std::uint64_t kMatCell = 1, kMatStruct = 2, kMatText = 4, kMatSparse = 5, kMatLastNumeric = 15,
                        kMatOpaque = 17;
constexpr std::uint64_t kMatLogical = 0x200, kMatComplex = 0x800;

/// Reads one variable, which is a run of elements: flags, sizes, name and then its content.
class MatVariable {
 public:
  MatVariable(ByteStream& stream, bool big_endian, MatrixChoice& choice)
      : stream_(stream), big_endian_(big_endian), choice_(choice) {}

  /// A field has no name of its own, so it is given one.
  void read(const std::string& field_name = "", int depth = 0) {
    constexpr int kMostDepth = 8;
    const std::string flag_bytes = short_element();
    const std::uint64_t flags = number_from_bytes(flag_bytes.substr(0, 4), big_endian_);
    const std::uint64_t kind = flags & 0xFF;
    const std::vector<std::int64_t> sides = kind == kMatOpaque ? std::vector<std::int64_t>() : read_sides();
    const std::string name = field_name + short_element();
    if (name.empty()) return choice_.pass_over("", "MATLAB's own data");

    if (kind == kMatStruct && sides == std::vector<std::int64_t>{1, 1} && depth < kMostDepth)
      return read_fields(name, depth);
    if (kind == kMatCell || kind == kMatStruct)
      return choice_.pass_over(name, "an array of cells or structures");
    if (kind == kMatText) return choice_.pass_over(name, "text");
    if (kind < kMatSparse || kind > kMatLastNumeric) return choice_.pass_over(name, "an object");
    if ((flags & kMatComplex) != 0) return choice_.pass_over(name, "complex");
    if (sides.size() != 2)
      return choice_.pass_over(name, fmt::format("a {}-dimensional array", sides.size()));
    choice_.offer({name, sides[0], sides[1], kind == kMatSparse}, [&](Coordinates& matrix) {
      kind == kMatSparse ? read_sparse(matrix, (flags & kMatLogical) != 0) : read_full(matrix);
    });
  }

 private:
  struct Tag {
    std::uint64_t type;
    std::uint64_t bytes;
  };

  [[noreturn]] void refuse_damage(std::string_view what) const {
    stream_.refuse("the MAT-file is damaged: {}; get another copy", what);
  }

  /// Elements start at multiples of 8. One of up to 4 bytes shares those 8 with a short tag.
  Tag next_tag() {
    stream_.skip((8 - stream_.offset() % 8) % 8);
    const std::uint64_t first = stream_.take_number(4, big_endian_);
    if (first >> 16 != 0) return {first & 0xFFFF, first >> 16};
    return {first, stream_.take_number(4, big_endian_)};
  }

  std::string short_element(std::uint64_t longest = 1 << 10) {
    const std::uint64_t bytes = next_tag().bytes;
    if (bytes > longest) refuse_damage(fmt::format("a variable's header claims {} bytes", grouped(bytes)));
    return std::string(stream_.take(bytes));
  }

  std::vector<std::int64_t> read_sides() {
    const std::string bytes = short_element();
    std::vector<std::int64_t> sides;
    for (std::size_t at = 0; at + 4 <= bytes.size(); at += 4)
      sides.push_back(static_cast<std::int32_t>(number_from_bytes(bytes.substr(at, 4), big_endian_)));
    return sides;
  }

  /// Whatever a matrix's class, MATLAB stores it in the smallest type that holds its values.
  [[nodiscard]] ElementType stored_type(Tag tag) const {
    using Kind = ElementType::Kind;
    const Kind whole = tag.type % 2 == (tag.type < 12 ? 1 : 0) ? Kind::integer : Kind::natural;
    if (tag.type >= 1 && tag.type <= 6) return {whole, 1U << (tag.type - 1) / 2, big_endian_};
    if (tag.type == 12 || tag.type == 13) return {whole, 8, big_endian_};
    if (tag.type == 7 || tag.type == 9) return {Kind::real, tag.type == 7 ? 4U : 8U, big_endian_};
    refuse_damage(fmt::format("{} is no type of numbers", tag.type));
  }

  void read_full(Coordinates& matrix) {
    const Tag tag = next_tag();
    const ElementType type = stored_type(tag);
    if (tag.bytes != std::uint64_t{matrix.rows()} * matrix.columns() * type.bytes)
      refuse_damage(fmt::format("a matrix of {} by {} has {} bytes", matrix.rows(), matrix.columns(),
                                grouped(tag.bytes)));
    read_dense_elements(stream_, type, Order::by_columns, matrix);
  }

  SparseArray read_array(Tag tag) { return {stream_, stored_type(tag), tag.bytes / stored_type(tag).bytes}; }

  void read_sparse(Coordinates& matrix, bool logical) {
    const SparseArray rows = read_array(next_tag());
    const SparseArray starts = read_array(next_tag());
    Tag tag = next_tag();
    // MATLAB marks the values of a logical matrix as doubles, and then writes a byte for each.
    const std::int64_t stored = starts.size() > 0 ? starts.index(starts.size() - 1) : 0;
    if (logical && static_cast<std::int64_t>(tag.bytes / stored_type(tag).bytes) < stored) tag.type = 2;
    const SparseArray values = read_array(tag);
    for_each_compressed(starts, matrix.columns(), std::min(rows.size(), values.size()),
                        [&](std::int64_t column, std::int64_t at) {
                          matrix.add(rows.index(at) + 1, column + 1, values.value(at));
                        });
  }

  void read_fields(const std::string& name, int depth) {
    choice_.pass_over(name, "a structure");
    const std::uint64_t width = number_from_bytes(short_element(4), big_endian_);
    const std::string names = short_element(1 << 20);
    for (std::size_t at = 0; width != 0 && at < names.size(); at += width) {
      const std::string field = name + '.' + names.substr(at, std::min<std::uint64_t>(width, 64)).c_str();
      const Tag tag = next_tag();
      if (tag.type != kMatMatrix) refuse_damage("a field of a structure is no variable");
      StreamPart content(stream_, tag.bytes);
      content.ended() ? choice_.pass_over(field, "empty")
                      : MatVariable(content, big_endian_, choice_).read(field, depth + 1);
      content.skip_rest();
    }
  }

  ByteStream& stream_;
  bool big_endian_;
  MatrixChoice& choice_;
};

}  // namespace

bool is_matlab_file(ByteStream& stream) {
  using namespace std::string_view_literals;
  const std::string_view header = stream.peek(kMatHeaderBytes);
  if (header.size() < kMatHeaderBytes) return header.starts_with("MATLAB 5.0 MAT-file");
  const std::string_view mark = header.substr(kMatHeaderBytes - 4, 4);  // the version, and the order of bytes
  return mark == "\0\1IM"sv || mark == "\1\0MI"sv || mark == "\0\2IM"sv || mark == "\2\0MI"sv;
}

void read_matlab_file(ByteStream& stream, UnpackingBudget& budget, MatrixChoice& choice) {
  const std::string_view header = stream.take(kMatHeaderBytes);
  const bool big_endian = header.ends_with("MI");
  if (number_from_bytes(header.substr(kMatHeaderBytes - 4, 2), big_endian) != 0x100)
    stream.refuse("this is version 7.3 of MAT-files, which is HDF5; in MATLAB, save it with -v7");
  while (!stream.ended()) {
    const std::uint64_t start = stream.offset();
    const std::uint64_t type = stream.take_number(4, big_endian);
    StreamPart element(stream, stream.take_number(4, big_endian));
    if (type == kMatCompressed) {
      Inflater content(element, Inflater::Wrapper::zlib, budget);
      content.skip(8);  // the tag of a variable, whose size some writers get wrong
      MatVariable(content, big_endian, choice).read();
      content.skip_rest();
    } else if (type == kMatMatrix) {
      MatVariable(element, big_endian, choice).read();
    } else {
      stream.refuse("byte {}: the MAT-file is damaged: no variable starts here; get another copy",
                    grouped(start));
    }
    element.skip_rest();
  }
}

}  // namespace tannery::detail
