#include "io/arrays/npy.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

/// What follows a key and its colon, up to the end of the dictionary. Empty if there is no such key.
std::string_view after_key(std::string_view dictionary, std::string_view key) {
  const std::size_t colon = dictionary.find(':', dictionary.find(key));
  if (colon == std::string_view::npos) return "";
  return dictionary.substr(std::min(dictionary.find_first_not_of(' ', colon + 1), dictionary.size()));
}

std::optional<ElementType> numpy_type(std::string_view descr) {
  using Kind = ElementType::Kind;
  if (descr.size() != 3 || descr.find_first_of("<>|=") != 0 || descr.find_first_of("biuf") != 1 ||
      descr.find_first_of("1248") != 2 || descr.ends_with("f1")) {
    return std::nullopt;
  }
  const Kind kind = descr[1] == 'f' ? Kind::real : (descr[1] == 'i' ? Kind::integer : Kind::natural);
  return ElementType{kind, static_cast<unsigned>(descr[2] - '0'), descr[0] == '>'};
}

}  // namespace

std::uint64_t NpyHeader::count() const {
  double product = 1;
  for (const std::int64_t side : shape) product = std::min(product * static_cast<double>(side), 0x1p60);
  return static_cast<std::uint64_t>(product);
}

NpyHeader read_npy_header(ByteStream& stream) {
  constexpr std::uint64_t kLongestHeader = 1 << 16;
  if (stream.take(kNpyMark.size()) != kNpyMark) stream.refuse("it does not start as a .npy file does");
  const std::uint64_t version = stream.take_number(2) & 0xFF;
  if (version < 1 || version > 3)
    stream.refuse("it has version {} of .npy, and Tannery reads 1 to 3", version);
  const std::uint64_t length = stream.take_number(version == 1 ? 2 : 4);
  if (length > kLongestHeader)
    stream.refuse("its .npy header is damaged: it claims {} bytes", grouped(length));
  const std::string_view dictionary = stream.take(length);

  const std::string_view descr = after_key(dictionary, "descr");
  const std::string_view order = after_key(dictionary, "fortran_order");
  const std::string_view shape = after_key(dictionary, "shape");
  const std::vector<std::string_view> quoted = split(descr, "'\"");
  bool sound = !quoted.empty() && (order.starts_with("True") || order.starts_with("False")) &&
               shape.starts_with('(') && shape.find(')') != std::string_view::npos;
  NpyHeader header;
  for (const std::string_view side : split(shape.substr(0, shape.find(')')), "(, L")) {  // Python 2 wrote 8L
    const std::optional<std::uint64_t> size = parse_unsigned(side);
    sound = sound && size && *size >> 62 == 0;
    header.shape.push_back(static_cast<std::int64_t>(size.value_or(0)));
  }
  if (!sound) stream.refuse("its .npy header is damaged: {}", excerpt(dictionary));
  header.descr = descr.starts_with('[') ? "record" : quoted[0];
  header.type = numpy_type(header.descr);
  header.order = order.starts_with("True") ? Order::by_columns : Order::by_rows;
  return header;
}

void offer_npy(ByteStream& stream, const NpyHeader& header, const std::string& name, MatrixChoice& choice) {
  if (header.descr == "|O")
    return choice.pass_over(name, "pickled Python objects; save a sparse matrix with scipy.sparse.save_npz");
  if (!header.type) return choice.pass_over(name, "an array of the type " + excerpt(header.descr));
  if (header.shape.size() != 2)
    return choice.pass_over(name, fmt::format("a {}-dimensional array", header.shape.size()));
  choice.offer({name, header.shape[0], header.shape[1]}, [&](Coordinates& matrix) {
    read_dense_elements(stream, *header.type, header.order, matrix);
    if (!stream.ended()) stream.refuse("more follows the last element of its array");
  });
}

void read_npy(ByteStream& stream, MatrixChoice& choice) {
  offer_npy(stream, read_npy_header(stream), "", choice);
}

}  // namespace tannery::detail
