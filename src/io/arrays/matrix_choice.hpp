#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/arrays/coordinates.hpp"

namespace tannery::detail {

/// A variable of a file that is a matrix of real numbers.
struct StoredMatrix {
  std::string name;
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  bool sparse = false;
};

/// Picks one of the variables of a file as they pass: the one that was named, or else the only matrix that
/// has suitable values. A single row or column counts only where there is nothing larger.
class MatrixChoice {
 public:
  struct Chosen {
    Coordinates entries;
    std::vector<std::string> remarks;
  };

  /// `wanted` may be empty.
  MatrixChoice(std::string file, std::string wanted, Entries entries);

  /// Calls `read` unless the variable cannot be the one. It may leave `read` by an exception and still
  /// return.
  void offer(const StoredMatrix& matrix, const std::function<void(Coordinates&)>& read);
  /// For any other variable. `what` is such as "text".
  void pass_over(const std::string& name, const std::string& what);

  /// Throws unless exactly one variable was the one.
  Chosen finish();

 private:
  /// The matrices of one class of size. Only the first suitable one is kept.
  struct Contest {
    std::optional<Coordinates> first;
    std::vector<std::string> suitable;
    std::vector<std::string> unsuitable;
    std::string first_fault;
  };

  void note(const std::string& name, const std::string& what);
  [[nodiscard]] std::string place(const std::string& name) const;

  std::string file_;
  std::string wanted_;
  Entries entries_;
  std::vector<std::string> variables_;
  Contest matrices_;
  Contest vectors_;
};

}  // namespace tannery::detail
