#include "io/tanner_file.hpp"

#include <nlohmann/json.hpp>

#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tannery::detail {
namespace {

using Json = nlohmann::json;

constexpr std::string_view kFormat = "tannery-code";
constexpr Index kVersion = 1;

const Json& member(const Json& object, const char* key) {
  if (!object.contains(key)) fail("\"{}\" is missing", key);
  return object[key];
}

std::string shown(const Json& value) {
  return value.is_structured() ? fmt::format("an {}", value.type_name()) : excerpt(value.dump());
}

Index as_index(const Json& value, std::string_view what) {
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() >= kNone) {
    fail("{} has {} where a whole number below 2^32 belongs", what, shown(value));
  }
  return value.get<Index>();
}

const Json& as_array(const Json& value, std::string_view what) {
  if (!value.is_array()) fail("{} has {} where an array belongs", what, shown(value));
  return value;
}

std::vector<Index> as_indices(const Json& value, std::string_view what) {
  std::vector<Index> indices;
  for (const Json& entry : as_array(value, what)) indices.push_back(as_index(entry, what));
  return indices;
}

Lists as_lists(const Json& value, std::string_view what) {
  Lists lists;
  for (const Json& list : as_array(value, what))
    lists.add(as_indices(list, fmt::format("{}[{}]", what, lists.size())));
  return lists;
}

InnerCode as_inner_code(const Json& value) {
  if (value.is_object()) {
    return InnerCode::from_checks(as_lists(member(value, "checks"), "\"checks\""),
                                  as_index(member(value, "length"), "\"length\""));
  }
  std::optional<InnerCode> named =
      value.is_string() ? InnerCode::named(value.get<std::string>()) : std::nullopt;
  if (!named) fail("\"inner\" has {}, which is no inner code", shown(value));
  return std::move(*named);
}

/// Each level would cost the parser many times its one byte.
void check_depth(std::string_view text) {
  constexpr int kMostDepth = 16;
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quoted && c == '\\') ++at;
    if (c == '"') quoted = !quoted;
    if (!quoted) depth += int{c == '[' || c == '{'} - int{c == ']' || c == '}'};
    if (depth > kMostDepth)
      fail("at character {}, its JSON is nested past the limit of {} levels", at + 1, kMostDepth);
  }
}

Json parse_json(const std::string& text) {
  check_depth(text);
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();  // "[json.exception.…] parse error at line …"
    fail("its JSON is damaged or cut short: {:.200}", message.substr(message.find(' ') + 1));
  }
}

void append_lists(std::string& text, const Lists& lists) {
  for (Index i = 0; i < lists.size(); ++i) {
    fmt::format_to(std::back_inserter(text), "{}\n    [{}]", i == 0 ? "[" : ",", fmt::join(lists[i], ","));
  }
  text += "\n  ]";
}

}  // namespace

std::shared_ptr<const TannerCode> parse_tanner_file(const std::string& text, const std::string& name) {
  return at_place(name, [&] {
    const Json file = parse_json(text);
    if (!file.contains("format") || file["format"] != kFormat)
      fail("this JSON is no .tanner file: its \"format\" is not \"{}\"", kFormat);
    const Index version = as_index(member(file, "version"), "\"version\"");
    if (version != kVersion) {
      fail("it has version {} of the .tanner format, and this Tannery reads version {}; upgrade Tannery",
           version, kVersion);
    }
    PositionRule rule;
    if (file.contains("message_positions")) {
      rule = {PositionRule::Kind::stored, as_indices(file["message_positions"], "\"message_positions\"")};
    }
    std::vector<Index> punctured;
    if (file.contains("punctured")) punctured = as_indices(file["punctured"], "\"punctured\"");
    Graph graph(as_index(member(file, "n"), "\"n\""),
                as_lists(member(file, "constraints"), "\"constraints\""));
    return std::make_shared<const TannerCode>(std::move(graph), as_inner_code(member(file, "inner")),
                                              Origin{name}, std::move(rule), std::move(punctured));
  });
}

// Written by hand to keep a constraint to a line; every string in it is one of our own names.
std::string format_tanner_file(const TannerCode& code) {
  std::string text =
      fmt::format("{{\n  \"format\": \"{}\",\n  \"version\": {},\n  \"n\": {},\n  \"inner\": ", kFormat,
                  kVersion, code.graph().variables());
  const InnerCode& inner = code.inner();
  if (inner.name.empty()) {
    text += fmt::format(R"({{"length": {}, "checks": )", inner.length);
    append_lists(text, inner.basis.ones());
    text += '}';
  } else {
    text += '"' + inner.name + '"';
  }
  text += ",\n  \"constraints\": ";
  append_lists(text, code.graph().rows());
  if (!code.puncturing().empty())
    text += fmt::format(",\n  \"punctured\": [{}]", fmt::join(code.puncturing().variables(), ","));
  if (code.encodable())
    text += fmt::format(",\n  \"message_positions\": [{}]", fmt::join(code.message_positions(), ","));
  return text + "\n}\n";
}

}  // namespace tannery::detail
