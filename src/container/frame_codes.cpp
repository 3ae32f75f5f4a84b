#include "container/frame_codes.hpp"

#include <mutex>

#include "base/error.hpp"
#include "code/access.hpp"
#include "code/built_in.hpp"
#include "code/constructions.hpp"
#include "code/fingerprint.hpp"
#include "io/matrix_file.hpp"
#include "io/tanner_file.hpp"

namespace tannery::detail {
namespace {

Code product_code(Index side, Index dimension) {
  PositionRule rule{PositionRule::Kind::stored};
  for (Index v = 0; v < dimension * side; ++v) {
    if (v % side < dimension) rule.stored.push_back(v);
  }
  const std::string inner = fmt::format("ebch:{},{}", side, dimension);
  return Access::wrap(std::make_shared<const TannerCode>(grid_graph(side, 2, 0), load_inner_code(inner),
                                                         Origin{inner}, std::move(rule)));
}

}  // namespace

const Code& own_code(std::uint8_t number) {
  static std::array<std::once_flag, kFrameCodes.size()> made;
  static std::array<std::optional<Code>, kFrameCodes.size()> codes;
  const std::size_t i = number - 1;
  std::call_once(made.at(i), [i] { codes[i] = product_code(kFrameCodes[i].side, kFrameCodes[i].dimension); });
  return *codes[i];
}

BodyShape BodyShape::of_own_code(std::uint8_t code) {
  const auto [side, dimension] = kFrameCodes.at(code - 1);
  return {code, std::size_t{side} * side, std::size_t{dimension} * dimension};
}

BodyShape BodyShape::best_for(std::size_t length) {
  BodyShape best = of_own_code(1);
  for (std::size_t code = 2; code <= kFrameCodes.size(); ++code) {
    const BodyShape shape = of_own_code(static_cast<std::uint8_t>(code));
    if (shape.bytes_for(length) < best.bytes_for(length)) best = shape;
  }
  return best;
}

Code described_code(const std::string& description) {
  if (std::ranges::count(kBuiltInCodes, description, &BuiltInCode::name) != 0) return Code::load(description);
  const std::string name = "the code of the protected file";
  Code code = Access::wrap(parse_tanner_file(description, name));
  if (tanner_code(code).position_rule().kind != PositionRule::Kind::stored)
    fail("{} has no message positions", name);
  return code;
}

std::string description_of(const Code& code) {
  std::ignore = code.dimension();  // says why if it cannot be encoded
  const TannerCode& given = tanner_code(code);
  for (const BuiltInCode& entry : kBuiltInCodes) {
    if (entry.graph != given.origin().name || given.position_rule().kind != PositionRule::Kind::earliest)
      continue;
    std::string name(entry.name);
    if (fingerprint(tanner_code(Code::load(name)), {}) == fingerprint(given, {})) return name;
  }
  return format_tanner_file(given);
}

void BodyCodecs::describe(std::string_view description) {
  if (description == description_) return;
  description_ = description;
  std::erase_if(codecs_, [](const auto& entry) { return entry.first.first == 0; });
}

const BodyCodec* BodyCodecs::get(std::uint8_t version, std::uint8_t number) {
  const std::pair key(number, version);
  if (const auto known = codecs_.find(key); known != codecs_.end()) return &known->second;
  if (number == 0 && description_.empty()) return nullptr;
  if (number == 0) ++described_;
  const Code code = number == 0 ? described_code(description_) : own_code(number);
  return &codecs_.try_emplace(key, code, version, isa_).first->second;
}

}  // namespace tannery::detail
