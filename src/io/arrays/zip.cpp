#include "io/arrays/zip.hpp"

#include <zlib.h>

#include <memory>

#include "base/text.hpp"

namespace tannery::detail {
namespace {

struct ZipEntry {
  std::string name;
  bool deflated = false;
  /// Its writer could not seek, so the checksum and the sizes follow the data.
  bool described_after = false;
  bool zip64 = false;
  std::uint64_t checksum = 0;
  std::uint64_t packed_size = 0;
};

/// A member's bytes under its own name, summed as they pass.
class ZipMember final : public ByteStream {
 public:
  ZipMember(ByteStream& content, const std::string& name)
      : ByteStream(fmt::format("{}: {}", content.name(), excerpt(name))), content_(content) {}

  [[nodiscard]] std::uint64_t checksum() const { return checksum_; }
  void check_room(std::uint64_t bytes) const override { content_.check_room(bytes); }

 private:
  std::size_t produce(std::span<std::uint8_t> room) override {
    const std::size_t count = content_.read(room);
    checksum_ = crc32_z(checksum_, room.data(), count);
    return count;
  }

  ByteStream& content_;
  uLong checksum_ = 0;
};

/// NumPy gives every member this record of 64-bit sizes.
void read_zip64_record(ByteStream& extra, ZipEntry& entry) {
  while (extra.peek(4).size() >= 4) {
    const std::uint64_t kind = extra.take_number(2);
    const std::uint64_t size = extra.take_number(2);
    if (kind == 1 && size >= 16) {
      entry.zip64 = true;
      extra.skip(8);
      if (entry.packed_size == 0xFFFFFFFF) entry.packed_size = extra.take_number(8);
      return;
    }
    extra.skip(size);
  }
}

ZipEntry read_zip_entry(ByteStream& archive) {
  archive.skip(6);  // the mark and the version
  const std::uint64_t flags = archive.take_number(2);
  const std::uint64_t method = archive.take_number(2);
  archive.skip(4);  // the time
  ZipEntry entry{.name = "", .deflated = method == Z_DEFLATED, .described_after = (flags & 8) != 0};
  entry.checksum = archive.take_number(4);
  entry.packed_size = archive.take_number(4);
  archive.skip(4);  // the unpacked size, which is not believed
  const std::uint64_t name_size = archive.take_number(2);
  StreamPart extra(archive, archive.take_number(2));
  entry.name = archive.take(name_size);
  read_zip64_record(extra, entry);
  extra.skip_rest();

  const auto refuse = [&](std::string_view what) {
    archive.refuse("its member {} is {}; save it again with numpy.savez_compressed", excerpt(entry.name),
                   what);
  };
  if ((flags & 1) != 0) refuse("encrypted");
  if (method != 0 && !entry.deflated)
    refuse(fmt::format("packed by zip's method {}, not by deflate", method));
  if (entry.described_after && !entry.deflated && entry.packed_size == 0) refuse("stored without its size");
  return entry;
}

}  // namespace

void for_each_zip_member(ByteStream& archive, UnpackingBudget& budget,
                         const std::function<void(const std::string& name, ByteStream& content)>& use) {
  while (archive.starts_with(kZipMark)) {
    ZipEntry entry = read_zip_entry(archive);
    std::unique_ptr<ByteStream> content;
    if (entry.deflated) {
      content = std::make_unique<Inflater>(archive, Inflater::Wrapper::none, budget);
    } else {
      content = std::make_unique<StreamPart>(archive, entry.packed_size);
    }
    ZipMember member(*content, entry.name);
    use(entry.name, member);
    member.skip_rest();
    if (entry.described_after) {
      if (archive.starts_with("PK\x07\x08")) archive.skip(4);
      entry.checksum = archive.take_number(4);
      archive.skip(entry.zip64 ? 16 : 8);
    }
    if (member.checksum() != entry.checksum) member.refuse("its checksum is wrong; get another copy");
  }
  if (archive.take(4) != "PK\x01\x02")
    archive.refuse("byte {}: the zip archive is damaged; get another copy", grouped(archive.offset() - 4));
}

}  // namespace tannery::detail
