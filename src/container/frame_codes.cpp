#include "container/frame_codes.hpp"

#include <cstring>
#include <numeric>

#include "base/error.hpp"
#include "base/text.hpp"
#include "code/access.hpp"
#include "code/built_in.hpp"
#include "code/constructions.hpp"
#include "code/fingerprint.hpp"
#include "io/matrix_file.hpp"
#include "io/tanner_file.hpp"
#include "rules/cascade.hpp"

namespace tannery::detail {
namespace {

/// Steps through the items by about the golden ratio of their number, so that neighbouring rows, which one
/// burst hits, share few constraints.
std::vector<Index> scattered(const std::vector<Index>& items) {
  std::size_t step = items.size() * 618 / 1000;
  while (std::gcd(step, items.size()) > 1) ++step;
  std::vector<Index> order;
  for (std::size_t i = 0; i < items.size(); ++i) order.push_back(items[i * step % items.size()]);
  return order;
}

/// The columns of a body that fill one batch.
class Columns {
 public:
  Columns(std::span<std::uint8_t> body, std::size_t rows, Index lanes)
      : body_(body), width_(body.size() / rows), step_(lanes / 8) {}

  [[nodiscard]] bool done() const { return first_ >= width_; }
  void advance() { first_ += step_; }
  [[nodiscard]] std::size_t bytes() const { return std::min(step_, width_ - first_); }

  void to_planes(std::span<const Index> planes_of_rows, Planes& planes) const {
    for (std::size_t row = 0; row < planes_of_rows.size(); ++row) {
      copy(planes.plane(planes_of_rows[row]), &body_[row * width_ + first_]);
    }
  }
  void from_planes(std::span<const Index> planes_of_rows, std::size_t first_row, Planes& planes) const {
    for (std::size_t row = first_row; row < planes_of_rows.size(); ++row) {
      copy(&body_[row * width_ + first_], planes.plane(planes_of_rows[row]));
    }
  }

 private:
  /// The usual sizes are constants, which saves a call for each row.
  void copy(void* to, const void* from) const {
    const std::size_t size = bytes();
    size == 64 ? std::memcpy(to, from, 64)
               : (size == 32 ? std::memcpy(to, from, 32) : std::memcpy(to, from, size));
  }

  std::span<std::uint8_t> body_;
  std::size_t width_;
  std::size_t step_;
  std::size_t first_ = 0;
};

}  // namespace

Code ProductCode::make() const {
  PositionRule rule{PositionRule::Kind::stored};
  for (Index v = 0; v < dimension * side; ++v) {
    if (v % side < dimension) rule.stored.push_back(v);
  }
  const std::string inner = fmt::format("ebch:{},{}", side, dimension);
  return Access::wrap(std::make_shared<const TannerCode>(grid_graph(side, 2, 0), load_inner_code(inner),
                                                         Origin{inner}, std::move(rule)));
}

Code described_code(const std::string& description) {
  if (std::ranges::count(kBuiltInCodes, description, &BuiltInCode::name) != 0) return Code::load(description);
  return Access::wrap(parse_tanner_file(description, "the code of the protected file"));
}

std::string description_of(const Code& code) {
  const std::span<const Index> positions = code.message_positions();  // says why if it cannot be encoded
  for (const BuiltInCode& entry : kBuiltInCodes) {
    if (entry.graph != tanner_code(code).origin().name) continue;
    const Code built_in = Code::load(std::string(entry.name));
    if (fingerprint(tanner_code(built_in), {}) == fingerprint(tanner_code(code), {}) &&
        std::ranges::equal(built_in.message_positions(), positions))
      return std::string(entry.name);
  }
  return format_tanner_file(tanner_code(code));
}

BodyCodec::BodyCodec(const Code& code, Isa isa)
    : code_(code), plan_(plan_decoding(tanner_code(code), {.isa = isa})) {
  if (!code.punctured_positions().empty())
    fail("a punctured code cannot protect a file; give --puncture none");
  // Only encoding needs stored positions proved right, which is slow.
  const PositionRule& rule = tanner_code(code).position_rule();
  const std::span<const Index> positions =
      rule.kind == PositionRule::Kind::stored ? rule.stored : code.message_positions();
  if (positions.empty()) fail("the code has dimension 0, so it holds no data");
  std::vector<Index> parity;
  for (Index v = 0; v < code.length(); ++v) {
    if (!std::ranges::binary_search(positions, v)) parity.push_back(v);
  }
  message_planes_ = scattered(first_planes(positions.size()));
  planes_ = scattered({positions.begin(), positions.end()});
  std::ranges::copy(scattered(parity), std::back_inserter(planes_));
  planes_ = planes_of(tanner_code(code), planes_);
}

void BodyCodec::encode(std::span<std::uint8_t> body) const {
  const Index lanes = plan_.kernels.lanes;
  std::call_once(program_made_,
                 [&] { program_ = std::make_unique<const EncodeProgram>(tanner_code(code_)); });
  encoders_.borrow([&] { return std::make_unique<EncodePlanes>(program_->make_planes(lanes)); },
                   [&](EncodePlanes& planes) {
                     for (Columns columns(body, rows(), lanes); !columns.done(); columns.advance()) {
                       columns.to_planes(message_planes_, planes.message);
                       program_->encode(plan_.kernels, planes);
                       columns.from_planes(planes_, message_rows(), planes.word);
                     }
                   });
}

std::uint64_t BodyCodec::decode(std::span<std::uint8_t> body) const {
  std::uint64_t flips = 0;
  decoders_.borrow(
      [&] { return std::make_unique<PlaneDecoder>(plan_); },
      [&](PlaneDecoder& decoder) {
        for (Columns columns(body, rows(), plan_.kernels.lanes); !columns.done(); columns.advance()) {
          columns.to_planes(planes_, decoder.received());
          PerLane<WordStatus> status{};
          if (decoder.decode(static_cast<Index>(columns.bytes() * 8), status.data()).corrected == 0) continue;
          columns.from_planes(planes_, 0, decoder.decoded());
          for (const WordStatus& word : status) flips += word.flips;
        }
      });
  return flips;
}

const BodyCodec* BodyCodecs::operator[](std::size_t number) {
  std::optional<BodyCodec>& codec = codecs_.at(number);
  if (!codec && number != 0) codec.emplace(kFrameCodes[number - 1].make(), isa_);
  return codec ? &*codec : nullptr;
}

}  // namespace tannery::detail
