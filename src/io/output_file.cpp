#include "io/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "io/file_access.hpp"
#include "io/input_file.hpp"
#include "io/temporary_names.hpp"

namespace tannery::detail {

namespace fs = std::filesystem;

fs::path OutputFile::follow_links(fs::path path) {
  constexpr int kMaxLinks = 40;
  std::error_code error;
  for (int links = 0; links < kMaxLinks && fs::is_symlink(path, error); ++links) {
    if (fs::canonical(fs::absolute(path, error).parent_path(), error).string().starts_with("/proc/"))
      return {};
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

void OutputFile::abandon_all() { remove_temporaries(); }

OutputFile::OutputFile(const std::string& path, const InputFile* source)
    : name_(path == "-" ? "standard output" : path) {
  if (path == "-") {
    descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    if (descriptor_ < 0) fail_on_file(name_, "write");
    return;
  }
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail_on_file(name_, "write");
  if (!exists || S_ISREG(old.st_mode)) target_ = follow_links(path);
  if (target_.empty()) {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | (S_ISREG(old.st_mode) ? O_APPEND : 0));
    if (descriptor_ < 0) fail_on_file(name_, "write");
    return;
  }
  open_replacement(source);
}

bool OutputFile::replaces(const std::string& path) {
  struct stat old {};
  return path != "-" && (::stat(path.c_str(), &old) != 0 || S_ISREG(old.st_mode) || S_ISDIR(old.st_mode)) &&
         !follow_links(path).empty();
}

template <class Create>
void OutputFile::claim_temporary_name(Create create) {
  for (unsigned attempt = 0; temporary_.empty(); ++attempt) {
    fs::path candidate = target_.parent_path() / fmt::format(".tannery-{}-{}.tmp", ::getpid(), attempt);
    int error = 0;
    const auto attempt_it = [&] {
      error = create(candidate.c_str()) >= 0 ? 0 : errno;
      return error == 0;
    };
    if (create_temporary(candidate, attempt_it)) temporary_ = std::move(candidate);
    errno = error;
    if (error != 0 && error != EEXIST) fail_on_file(name_, "write");
  }
}

void OutputFile::open_replacement(const InputFile* source) {
  const fs::path folder = target_.has_parent_path() ? target_.parent_path() : ".";
  const std::optional<FileAccess> old = FileAccess::of(target_);
  const std::optional<FileAccess> limit =
      source != nullptr ? FileAccess::of(source->descriptor()) : std::nullopt;
  // It starts no more open than it will be, since whoever opens it early can read it later.
  const mode_t mode = old ? 0600 : limit ? limit->mode_of_copy(folder) : 0666;
  // A file without a name leaves nothing behind, however the process ends. Naming it takes /proc.
  if (::access("/proc/self/fd", X_OK) == 0)
    descriptor_ = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (descriptor_ < 0) {
    claim_temporary_name([&](const char* path) {
      return descriptor_ = ::open(path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
    });
  }
  if (old) old->give_to(descriptor_, limit);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (temporary_.empty()) return;
  ::unlink(temporary_.c_str());
  forget_temporary(temporary_.native());
}

void OutputFile::write(std::span<const std::uint8_t> bytes) {
  position_ += bytes.size();
  while (!bytes.empty()) {
    const ssize_t put = ::write(descriptor_, bytes.data(), bytes.size());
    if (put < 0 && errno == EAGAIN)
      await_descriptor(descriptor_, POLLOUT);
    else if (put < 0 && errno != EINTR)
      fail_on_file(name_, "write");
    if (put > 0) bytes = bytes.subspan(static_cast<std::size_t>(put));
  }
}

void OutputFile::write(std::string_view text) {
  write({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

void OutputFile::write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) {
  constexpr std::uint64_t kLongestGap = std::uint64_t{1} << 32;
  if (can_go_back() && ::lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) < 0)
    fail_on_file(name_, "write");
  if (can_go_back()) position_ = offset;
  if (offset - position_ > kLongestGap)
    fail("{}: over 4 GiB are missing before byte {}; write to a file instead", name_, offset);
  const std::vector<std::uint8_t> zeros(std::min<std::uint64_t>(offset - position_, 1 << 20));
  while (position_ < offset)
    write(std::span(zeros).first(std::min<std::uint64_t>(offset - position_, zeros.size())));
  write(bytes);
}

void OutputFile::commit() {
  if (!target_.empty()) {
    const std::string nameless = fmt::format("/proc/self/fd/{}", descriptor_);
    claim_temporary_name([&](const char* path) {
      return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW);
    });
  }
  if (::close(std::exchange(descriptor_, -1)) != 0) fail_on_file(name_, "write");
  if (!target_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail_on_file(name_, "write");
  forget_temporary(temporary_.native());
  temporary_.clear();
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace tannery::detail
