#include "io/sector_reader.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace tannery::detail {

SectorReader::SectorReader(InputFile& file) : file_(file) {
  struct stat status {};
  if (::fstat(file.descriptor(), &status) != 0 || !(S_ISREG(status.st_mode) || S_ISBLK(status.st_mode)))
    return;
  const off_t start = ::lseek(file.descriptor(), 0, SEEK_CUR);
  const off_t end = start < 0 ? -1 : ::lseek(file.descriptor(), 0, SEEK_END);  // a disk has no st_size
  if (end < 0) return;
  if (::lseek(file.descriptor(), start, SEEK_SET) < 0) fail_on_file(file.name(), "read");
  position_ = start_ = static_cast<std::uint64_t>(start);
  end_ = static_cast<std::uint64_t>(end);
}

ByteSource::Result SectorReader::read(std::span<std::uint8_t> buffer) {
  constexpr std::uint64_t kSector = 512;
  if (end_ == 0) {
    const std::size_t got = file_.read(buffer);
    position_ += got;
    return {got};
  }
  for (;;) {
    const std::size_t in_sector = std::min<std::uint64_t>(buffer.size(), kSector - position_ % kSector);
    const std::size_t wanted = position_ < careful_until_ ? in_sector : buffer.size();
    if (const ssize_t got = ::read(file_.descriptor(), buffer.data(), wanted); got >= 0) {
      position_ += static_cast<std::uint64_t>(got);
      return {static_cast<std::size_t>(got)};
    }
    if (errno == EINTR) continue;
    if (errno != EIO) fail_on_file(file_.name(), "read");
    // One bad sector may fail a long read, so go over that stretch a sector at a time.
    const std::size_t lost =
        wanted > in_sector ? 0 : std::min<std::uint64_t>(wanted, end_ - std::min(end_, position_));
    careful_until_ = std::max(careful_until_, position_ + wanted);
    position_ += lost;
    if (::lseek(file_.descriptor(), static_cast<off_t>(position_), SEEK_SET) < 0)
      fail_on_file(file_.name(), "read");
    if (wanted == in_sector) return {lost, lost != 0};
  }
}

}  // namespace tannery::detail
