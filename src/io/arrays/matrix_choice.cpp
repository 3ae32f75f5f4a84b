#include "io/arrays/matrix_choice.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "code/limits.hpp"

namespace tannery::detail {
namespace {

std::string first_few(const std::vector<std::string>& items) {
  constexpr std::size_t kShown = 12;
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), kShown); ++i) text += (i == 0 ? "" : ", ") + items[i];
  return items.size() > kShown ? fmt::format("{} and {} more", text, items.size() - kShown) : text;
}

}  // namespace

MatrixChoice::MatrixChoice(std::string file, std::string wanted, Entries entries)
    : file_(std::move(file)), wanted_(std::move(wanted)), entries_(entries) {}

std::string MatrixChoice::place(const std::string& name) const {
  return name.empty() ? file_ : fmt::format("{}: {}", file_, excerpt(name));
}

void MatrixChoice::note(const std::string& name, const std::string& what) {
  if (variables_.size() == kMaxFileVariables)
    fail("{}: it holds more than the limit of {} variables", file_, grouped(kMaxFileVariables));
  variables_.push_back(name.empty() ? what : fmt::format("{} ({})", excerpt(name), what));
}

void MatrixChoice::pass_over(const std::string& name, const std::string& what) {
  if (!wanted_.empty() && name == wanted_)
    fail("{}: it is {}, not a matrix of real numbers", place(name), what);
  note(name, what);
}

void MatrixChoice::offer(const StoredMatrix& matrix, const std::function<void(Coordinates&)>& read) {
  if (matrix.rows == 0 || matrix.columns == 0) return pass_over(matrix.name, "empty");
  if (matrix.sparse && entries_ == Entries::numbers)
    return pass_over(matrix.name, "sparse, which a table for --table or --lift cannot be");
  note(matrix.name, fmt::format("{} by {}", matrix.rows, matrix.columns));
  const bool named_scalar = matrix.rows == 1 && matrix.columns == 1 && !matrix.name.empty();
  if (wanted_.empty() ? named_scalar : matrix.name != wanted_) return;

  Contest& contest = std::min(matrix.rows, matrix.columns) == 1 ? vectors_ : matrices_;
  try {
    Coordinates entries(matrix.rows, matrix.columns, entries_);
    read(entries);
    if (!contest.first) contest.first = std::move(entries);
    contest.suitable.push_back(variables_.back());
  } catch (const UnsuitableValue& fault) {
    if (contest.unsuitable.empty())
      contest.first_fault = fmt::format("{}: {}", place(matrix.name), fault.what());
    contest.unsuitable.push_back(variables_.back());
  } catch (const MatrixFault& fault) {
    fail("{}: {}", place(matrix.name), fault.what());
  }
}

MatrixChoice::Chosen MatrixChoice::finish() {
  Contest& contest = matrices_.suitable.empty() && matrices_.unsuitable.empty() ? vectors_ : matrices_;
  if (contest.suitable.size() > 1)
    fail("{}: it holds several matrices: {}; pick one with --variable NAME", file_,
         first_few(contest.suitable));
  if (contest.first) {
    Chosen chosen{std::move(*contest.first), {}};
    if (!contest.unsuitable.empty()) {
      chosen.remarks.push_back(
          fmt::format("took {}, since the values do not suit in {}; --variable NAME picks a matrix",
                      contest.suitable[0], first_few(contest.unsuitable)));
    }
    return chosen;
  }
  if (!contest.unsuitable.empty()) throw Error(contest.first_fault);
  fail("{}: it holds no matrix{}{}{}", file_, wanted_.empty() ? "" : " called " + excerpt(wanted_),
       variables_.empty() ? "" : "; it has: ", first_few(variables_));
}

}  // namespace tannery::detail
