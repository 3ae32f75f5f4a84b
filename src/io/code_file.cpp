// The public Code: loading, making and saving.
#include <algorithm>
#include <filesystem>
#include <numeric>
#include <utility>

#include "base/text.hpp"
#include "code/built_in.hpp"
#include "code/constructions.hpp"
#include "code/shortening.hpp"
#include "code/tanner_code.hpp"
#include "io/matrix_file.hpp"
#include "io/output_file.hpp"
#include "io/tanner_file.hpp"

namespace tannery {

using namespace detail;

namespace {

using SharedCode = std::shared_ptr<const TannerCode>;

bool is_file(const std::string& path) {
  std::error_code error;
  return std::filesystem::exists(path, error) || error;  // opening it names any other trouble
}

/// Null if `graph` names no construction.
SharedCode from_construction(const std::string& graph, const InnerCode& inner, std::uint64_t seed,
                             PositionRule::Kind positions) {
  std::optional<Constructed> constructed = construct(graph, inner, seed);
  if (!constructed) return nullptr;
  PositionRule rule{positions};
  if (constructed->systematic) {
    rule.kind = PositionRule::Kind::stored;
    rule.stored.resize(constructed->graph.variables() - constructed->graph.constraints());
    std::iota(rule.stored.begin(), rule.stored.end(), 0);
  }
  return at_place(graph, [&] {
    return std::make_shared<const TannerCode>(std::move(constructed->graph), inner, Origin{graph},
                                              std::move(rule));
  });
}

SharedCode from_matrix(MatrixFile matrix, const InnerCode& inner, const std::string& name) {
  Origin origin{name};
  for (const std::string& remark : matrix.remarks)
    origin.remarks.push_back(fmt::format("{}: {}", name, remark));
  return at_place(name, [&] {
    return std::make_shared<const TannerCode>(Graph(matrix.columns, std::move(matrix.rows)), inner,
                                              std::move(origin), PositionRule{}, std::move(matrix.punctured));
  });
}

}  // namespace

Code::Code(SharedCode code) : code_(std::move(code)) {}

Code Code::load(const std::string& name_or_path, const LoadOptions& options) {
  const auto refuse_matrix_options = [&] {
    if (options.inner.empty() && !options.transpose && !names_a_table(options) && !options.origin &&
        options.length == 0 && options.variable.empty())
      return;
    fail(
        "{}: this code has its graph and inner code already; --inner, --transpose, --lift, --table, "
        "--origin, --length and --variable are for matrix "
        "files",
        name_or_path);
  };
  const auto* built_in = std::ranges::find(kBuiltInCodes, lower_case(name_or_path), &BuiltInCode::name);
  if (built_in != kBuiltInCodes.end()) {
    refuse_matrix_options();
    return Code(from_construction(std::string(built_in->graph), load_inner_code(std::string(built_in->inner)),
                                  0, PositionRule::Kind::earliest));
  }
  if (!is_file(name_or_path))
    fail("{}: no such file or built-in code; `tannery list` names those", name_or_path);
  const InnerCode inner = load_inner_code(options.inner.empty() ? "parity" : options.inner);
  CodeFile content = read_code_file(name_or_path, options, inner.length);
  if (MatrixFile* const matrix = std::get_if<MatrixFile>(&content))
    return Code(from_matrix(std::move(*matrix), inner, name_or_path));
  refuse_matrix_options();
  return Code(parse_tanner_file(std::get<std::string>(content), name_or_path));
}

Code Code::make(const std::string& graph, const std::string& inner, std::uint64_t seed) {
  const InnerCode inner_code = load_inner_code(inner);
  if (SharedCode code = from_construction(graph, inner_code, seed, PositionRule::Kind::cheap))
    return Code(std::move(code));
  if (!is_file(graph)) {
    fail("{}: no such file or construction; those are {}", graph, kConstructionForms);
  }
  return Code(from_matrix(read_matrix(graph, inner_code.length), inner_code, graph));
}

Code Code::from_constraints(std::size_t length, const std::vector<std::vector<std::uint32_t>>& constraints,
                            const std::string& inner) {
  Lists rows;
  for (const std::vector<std::uint32_t>& constraint : constraints) rows.add(constraint);
  return Code(std::make_shared<const TannerCode>(Graph(length, std::move(rows)), load_inner_code(inner),
                                                 Origin{"the code"}));
}

Code Code::with_punctured(const std::vector<std::uint32_t>& positions) const {
  return Code(at_place(code_->origin().name, [&] {
    return std::make_shared<const TannerCode>(code_->graph(), code_->inner(), code_->origin(),
                                              code_->position_rule(), positions);
  }));
}

Code Code::with_shortened(const std::vector<std::uint32_t>& positions,
                          const std::optional<std::vector<std::uint32_t>>& punctured) const {
  if (positions.empty()) return punctured ? with_punctured(*punctured) : *this;
  return Code(at_place(code_->origin().name, [&] {
    return shorten(*code_, positions, punctured ? *punctured : code_->puncturing().variables());
  }));
}

void Code::save(const std::string& path) const {
  OutputFile file(path);  // first, so that a bad path is known before the work
  file.write(format_tanner_file(*code_));
  file.commit();
}

std::span<const std::string> Code::remarks() const { return code_->origin().remarks; }
std::size_t Code::length() const { return code_->graph().variables(); }
std::span<const std::uint32_t> Code::punctured_positions() const { return code_->puncturing().variables(); }
std::size_t Code::constraints() const { return code_->graph().constraints(); }
std::size_t Code::edges() const { return code_->graph().edges(); }
bool Code::encodable() const { return code_->encodable(); }
std::span<const std::uint32_t> Code::message_positions() const { return code_->message_positions(); }

}  // namespace tannery
