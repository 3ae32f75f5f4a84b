#include "io/file_access.hpp"

#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

namespace tannery::detail {
namespace {

constexpr const char* kAclName = "system.posix_acl_access";
constexpr std::uint32_t kAclVersion = POSIX_ACL_XATTR_VERSION;

}  // namespace

template <class Stat, class GetAcl>
std::optional<FileAccess> FileAccess::read(Stat stat, GetAcl get_acl) {
  struct ::stat status {};
  if (stat(&status) != 0 || !(S_ISREG(status.st_mode) || S_ISBLK(status.st_mode))) return std::nullopt;
  FileAccess access;
  access.owner_ = status.st_uid;
  access.group_ = status.st_gid;
  access.mode_ = status.st_mode & 0777;
  std::vector<char> bytes(XATTR_SIZE_MAX);
  if (const ssize_t size = get_acl(bytes.data(), bytes.size()); size > ssize_t{sizeof kAclVersion}) {
    access.acl_.resize((static_cast<std::size_t>(size) - sizeof kAclVersion) / sizeof(Entry));
    std::memcpy(access.acl_.data(), &bytes[sizeof kAclVersion], access.acl_.size() * sizeof(Entry));
  }
  return access;
}

std::optional<FileAccess> FileAccess::of(int descriptor) {
  return read([&](struct stat* status) { return ::fstat(descriptor, status); },
              [&](char* to, std::size_t size) { return ::fgetxattr(descriptor, kAclName, to, size); });
}

std::optional<FileAccess> FileAccess::of(const std::filesystem::path& path) {
  return read([&](struct stat* status) { return ::stat(path.c_str(), status); },
              [&](char* to, std::size_t size) { return ::getxattr(path.c_str(), kAclName, to, size); });
}

bool FileAccess::everyone_reads() const {
  const auto reads = [](const Entry& entry) {
    return entry.tag == ACL_USER_OBJ || (entry.permissions & ACL_READ) != 0;
  };
  return (mode_ & S_IRGRP) != 0 && (mode_ & S_IROTH) != 0 && std::ranges::all_of(acl_, reads);
}

mode_t FileAccess::of_owning_group() const {
  const auto entry = std::ranges::find(acl_, ACL_GROUP_OBJ, &Entry::tag);
  return mode_ >> 3 & (entry == acl_.end() ? 7 : entry->permissions);
}

mode_t FileAccess::mode_of_copy(const std::filesystem::path& folder) const {
  if (everyone_reads()) return 0666;
  struct stat status {};
  const bool inherits_group = ::stat(folder.c_str(), &status) == 0 && (status.st_mode & S_ISGID) != 0;
  const bool inherits_acl = ::getxattr(folder.c_str(), "system.posix_acl_default", nullptr, 0) > 0;
  const bool same_group = (inherits_group ? status.st_gid : ::getegid()) == group_;
  return same_group && !inherits_acl && acl_.empty() && (mode_ & S_IRGRP) != 0 ? 0660 : 0600;
}

/// Members of the new group were others before, and those of the old one now are.
void FileAccess::change_group(gid_t group) {
  const mode_t both = of_owning_group() & mode_ & 7;
  const auto entry = std::ranges::find(acl_, ACL_GROUP_OBJ, &Entry::tag);
  if (entry != acl_.end()) entry->permissions = static_cast<std::uint16_t>(both);
  mode_ = (mode_ & (acl_.empty() ? 0700 : 0770)) | (acl_.empty() ? both << 3 : 0) | both;
  group_ = group;
}

void FileAccess::hide_as(const FileAccess& source) {
  if (source.everyone_reads()) return;
  constexpr mode_t kReaders = S_IRGRP | S_IROTH;
  const bool same_classes = group_ == source.group_ && acl_ == source.acl_;
  mode_ &= ~kReaders | (same_classes ? source.mode_ : 0);
}

bool FileAccess::write_acl(int descriptor) const {
  std::vector<Entry> entries = acl_;
  for (Entry& entry : entries) {
    if (entry.tag == ACL_MASK) entry.permissions = mode_ >> 3 & 7;
    if (entry.tag == ACL_OTHER) entry.permissions = mode_ & 7;
  }
  std::vector<char> bytes(sizeof kAclVersion + entries.size() * sizeof(Entry));
  std::memcpy(bytes.data(), &kAclVersion, sizeof kAclVersion);
  std::memcpy(&bytes[sizeof kAclVersion], entries.data(), entries.size() * sizeof(Entry));
  return ::fsetxattr(descriptor, kAclName, bytes.data(), bytes.size(), 0) == 0;
}

void FileAccess::give_to(int descriptor, const std::optional<FileAccess>& source) const {
  FileAccess access = *this;
  // Only root can give a file away, but any member of a group can hand one to it.
  if (::fchown(descriptor, owner_, group_) != 0 &&
      ::fchown(descriptor, static_cast<uid_t>(-1), group_) != 0) {
    const std::optional<FileAccess> now = of(descriptor);
    if (now && now->group_ != group_) access.change_group(now->group_);
  }
  if (source) access.hide_as(*source);
  if (!acl_.empty() && access.write_acl(descriptor)) return;  // that sets the mode too
  ::fremovexattr(descriptor, kAclName);                       // the folder may have handed one down
  ::fchmod(descriptor, acl_.empty() ? access.mode_ : access.mode_ & 0700);
}

}  // namespace tannery::detail
