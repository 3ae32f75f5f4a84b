#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace tannery::detail {

class InputFile;

/// A file that appears whole on commit(), or not at all: until then an existing one stays as it was.
/// Standard output ("-"), devices and pipes are written directly, and a symbolic link is followed. A file
/// that is replaced keeps its owner, group, mode and ACL, as far as this user may give them.
class OutputFile {
 public:
  /// With a `source`, nobody gets to read the new file who may not read that one.
  explicit OutputFile(const std::string& path, const InputFile* source = nullptr);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// Whether a path would be replaced whole, and not written directly.
  static bool replaces(const std::string& path);
  /// Where a chain of links ends, even if nothing is there yet. Empty if it passes through /proc, as
  /// /dev/stdout does: such a link stands for a file that is open already, and must not be replaced.
  static std::filesystem::path follow_links(std::filesystem::path path);

  /// For a process that is about to end without its destructors: removes what every unfinished file has on
  /// disk. Safe in a signal handler that blocks the other signals.
  static void abandon_all();

  void write(std::span<const std::uint8_t> bytes);
  void write(std::string_view text);
  /// What lies before `offset` and was never written reads as zeros. Unless it can_go_back(), the offset is
  /// not before the last byte written.
  void write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes);
  [[nodiscard]] bool can_go_back() const { return !target_.empty(); }
  void commit();

  /// For messages.
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  void open_replacement(const InputFile* source);
  /// Calls `create(path)` with fresh names beside the target until one is free, and keeps that name.
  template <class Create>
  void claim_temporary_name(Create create);

  std::string name_;
  int descriptor_ = -1;
  std::uint64_t position_ = 0;
  std::filesystem::path target_;     // empty when writing directly
  std::filesystem::path temporary_;  // empty while the replacement has no name
};

/// Writes a whole file at once.
void write_file(const std::string& path, std::string_view text);

}  // namespace tannery::detail
