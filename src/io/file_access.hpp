// Who may use a file: its owner, group, mode and POSIX ACL.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

namespace tannery::detail {

class FileAccess {
 public:
  /// Empty unless it is a regular file or a disk: the mode of a pipe says nothing about what goes through it.
  static std::optional<FileAccess> of(int descriptor);
  static std::optional<FileAccess> of(const std::filesystem::path& path);

  /// The mode for creating a file in `folder` that only those may read who may read this one.
  [[nodiscard]] mode_t mode_of_copy(const std::filesystem::path& folder) const;

  /// Gives all of it to a new file, as far as this user and this file system allow; what cannot be given
  /// opens the file to nobody more. With a `source`, nobody gets to read who may not read that.
  void give_to(int descriptor, const std::optional<FileAccess>& source) const;

 private:
  /// As Linux stores it, on the little-endian machines that Tannery runs on.
  struct Entry {
    std::uint16_t tag;
    std::uint16_t permissions;
    std::uint32_t id;

    friend bool operator==(const Entry&, const Entry&) = default;
  };

  /// `stat` and `get_acl` are the system's calls for one file.
  template <class Stat, class GetAcl>
  static std::optional<FileAccess> read(Stat stat, GetAcl get_acl);

  [[nodiscard]] bool everyone_reads() const;
  [[nodiscard]] mode_t of_owning_group() const;
  void change_group(gid_t group);
  void hide_as(const FileAccess& source);
  [[nodiscard]] bool write_acl(int descriptor) const;

  uid_t owner_ = 0;
  gid_t group_ = 0;
  mode_t mode_ = 0;  // with an ACL, the group's bits are its mask
  std::vector<Entry> acl_;
};

}  // namespace tannery::detail
