#include "container/version_1.hpp"

#include <algorithm>

namespace tannery::detail::version_1 {
namespace {

/// A block lies at the start of the body in pieces, each followed by a checksum that locates damage.
constexpr std::size_t kPieceBytes = 1 << 16;
/// Was added to each byte of a piece, to hide the headers of a container within the container.
constexpr std::uint8_t kDisguise = 0x55;

std::size_t stored_size(std::size_t length) {
  return length + (length + kPieceBytes - 1) / kPieceBytes * kChecksumBytes;
}

}  // namespace

bool is_sound(const FrameHeader& header) {
  return header.cargo <= Cargo::code && header.body_bytes <= kMostBodyBytes &&
         stored_size(header.length) <= header.body_bytes;
}

std::size_t header_copies(const FrameHeader& header) {
  return std::clamp<std::size_t>((header.body_bytes + kPartBytes - 1) / kPartBytes, 1, kMostCopies);
}

void Frame::read(Window& window, const FoundHeader& found) {
  header_ = found.header;
  wear_ = {};
  body_.resize(header_.body_bytes);
  const std::vector<StoredHeader> copies = HeaderCodec::shared().encode(header_, header_copies(header_));
  for (std::size_t copy = 0; copy < copies.size(); ++copy) {
    const Position at = found.start + static_cast<Position>(copy * kCopyDistance);
    StoredHeader stored;
    window.copy_out(at, stored);
    wear_.add(bit_distance(stored, copies[copy]), kHeaderBytes);
    const std::size_t end = copy + 1 == copies.size() ? body_.size() : (copy + 1) * kPartBytes;
    window.copy_out(at + std::ssize(stored), part_of(std::span(body_), {copy * kPartBytes, end}));
  }
  missing_bytes_ = static_cast<std::uint64_t>(found.end - window.reach(found.end));
}

std::vector<ByteRange> Frame::fetch_block() {
  block_.resize(header_.length);
  const auto stored_piece = [&](std::size_t at) {
    return std::span(body_).subspan(stored_size(at), std::min(kPieceBytes, block_.size() - at));
  };
  for (std::size_t at = 0; at < block_.size(); at += kPieceBytes) {
    std::ranges::transform(stored_piece(at), &block_[at],
                           [](std::uint8_t byte) { return static_cast<std::uint8_t>(byte - kDisguise); });
  }
  if (checksum_of(block_) == header_.checksum) return {};

  std::vector<ByteRange> damaged;
  for (std::size_t at = 0; at < block_.size(); at += kPieceBytes) {
    const auto stored = stored_piece(at);
    if (checksum_of({&block_[at], stored.size()}, header_.checksum + at) !=
        load_64(stored.data() + stored.size()))
      append_range(damaged, {at, at + stored.size()});
  }
  if (damaged.empty()) damaged.push_back({0, block_.size()});
  return damaged;
}

Block Frame::repair(const BodyCodec* codec) {
  // A block that came whole is kept, whatever the decoder makes of damaged parity rows.
  std::vector<ByteRange> damaged = fetch_block();
  Wear of_body;
  if (codec != nullptr && body_.size() % codec->rows() == 0)
    of_body = codec->decode(body_, {}, BodyCodec::Flips::some, body_, Workers(1));
  if (!damaged.empty() && of_body.flipped_bits != 0) damaged = fetch_block();
  wear_ += {of_body.flipped_bits, std::max(of_body.lost_bytes, missing_bytes_)};
  for (const ByteRange& range : damaged) std::ranges::fill(part_of(std::span(block_), range), 0);
  return {block_, std::move(damaged)};
}

}  // namespace tannery::detail::version_1
