// Files that repair themselves.
#pragma once

#include <tannery/tannery.hpp>

#include "io/input_file.hpp"
#include "io/output_file.hpp"

namespace tannery::detail {

struct ContainerOptions {
  unsigned threads = 0;
  Isa isa = Isa::automatic;
  /// Called now and then, if it is set.
  std::function<void()> on_progress = {};
};

/// `code` is empty for the format's own codes, or else a built-in name or the text of a .tanner file. Returns
/// the bytes written.
std::uint64_t protect(InputFile& in, OutputFile& out, const std::string& code,
                      const ContainerOptions& options);

struct Damage {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> ranges;  ///< ascending, and apart from each other
  /// If the end is missing: the offset from which on nothing is known, not even the length.
  std::optional<std::uint64_t> lost_from;

  [[nodiscard]] bool none() const { return ranges.empty() && !lost_from; }
};

struct Recovery {
  std::uint64_t size = 0;
  std::uint64_t repaired_bits = 0;
  Damage damage;
};

/// Writes all that it can, unless `out` is null. Throws if `in` is no protected file.
Recovery recover(InputFile& in, OutputFile* out, const ContainerOptions& options);

}  // namespace tannery::detail
