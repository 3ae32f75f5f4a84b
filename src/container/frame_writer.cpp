#include "container/frame_writer.hpp"

#include <cstring>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tannery::detail {

FrameWriter::FrameWriter(Output& out, const ProtectOptions& options)
    : out_(out), codecs_(options.isa), workers_(options.threads) {
  if (!options.code) return;
  const std::string text = description_of(*options.code);
  const std::size_t length = kChecksumBytes + text.size();
  if (length > kMostDescriptionLength) {
    fail("the code's file would take {} bytes, and a protected file has room for {}", grouped(length),
         grouped(kMostDescriptionLength));
  }
  described_.emplace(*options.code, kContainerVersion, options.isa);

  const BodyShape shape = BodyShape::best_for(length);
  description_.resize(shape.bytes_for(length));
  std::ranges::copy(text, &description_[kChecksumBytes]);
  const std::uint64_t checksum = checksum_of(std::span(description_).subspan(kChecksumBytes, text.size()));
  std::memcpy(description_.data(), &checksum, kChecksumBytes);
  encode(description_, length, shape);
  description_length_ = static_cast<std::uint32_t>(length);
}

BodyShape FrameWriter::shape_for(std::size_t length) const {
  return described_ ? BodyShape{0, described_->rows(), described_->message_rows()}
                    : BodyShape::best_for(length);
}

std::span<std::uint8_t> FrameWriter::encode(std::span<std::uint8_t> room, std::size_t length,
                                            BodyShape shape) {
  const std::span<std::uint8_t> body = room.first(shape.bytes_for(length));
  std::ranges::fill(part_of(body, {length, body.size() / shape.rows * shape.message_rows}), 0);
  (shape.code == 0 ? *described_ : *codecs_.get(kContainerVersion, shape.code)).encode(body, workers_);
  return body;
}

void FrameWriter::write(std::span<std::uint8_t> room, std::size_t length, bool last) {
  const BodyShape shape = shape_for(length);
  Bodies bodies = {encode(room, length, shape)};
  FrameHeader header = next_;
  header.code = shape.code;
  header.last = last;
  header.body_bytes = static_cast<std::uint32_t>(bodies[kBlockBody].size());
  header.length = static_cast<std::uint32_t>(length);
  header.checksum = checksum_of(room.first(length));
  if (header.offset == 0) header.file = next_.file = header.checksum & 0xFFFFFF;
  // Each frame describes the code, as long as that adds no more than about 1%.
  if (header.offset >= describe_at_) {
    header.description_length = description_length_;
    bodies[kDescriptionBody] = description_;
    describe_at_ = header.offset + 100 * description_.size();
  }
  write_stretches(header, bodies);
  next_.offset += length;
  next_.chain = header.next_chain();
}

void FrameWriter::write_stretches(const FrameHeader& header, const Bodies& bodies) {
  constexpr std::size_t kAtOnce = 4 * kStretchesPerCopy;  // these stay in the cache until they are written
  const Stretches stretches(header);
  const std::vector<StoredHeader> copies = HeaderCodec::shared().encode(header, stretches.header_copies());
  for (std::size_t first = 0; first < stretches.count(); first += kAtOnce) {
    const std::size_t end = std::min(first + kAtOnce, stretches.count());
    stored_.resize(stretches.place(end) - stretches.place(first));
    std::uint8_t* to = stored_.data();
    for (std::size_t i = first; i < end; ++i) {
      to = std::copy_n(copies[i / kStretchesPerCopy].begin(), Stretches::lead(i), to);
      const Bodies slices = stretches.slices(bodies, i);
      const std::array tag = {stretches.mark(i), stretches.checksum(slices, i)};
      std::memcpy(to, tag.data(), kTagBytes);
      to += kTagBytes;
      for (const std::span<std::uint8_t> slice : slices) {
        stretches.copy_masked(slice, to);
        to += slice.size();
      }
    }
    out_.append(stored_);
  }
}

}  // namespace tannery::detail
