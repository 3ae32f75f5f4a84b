// Containers with small frames, of either version, for the tests and the fuzzer.
#pragma once

#include "container/frame_writer.hpp"
#include "container/version_1.hpp"

namespace tannery::test {

inline std::span<const std::uint8_t> bytes_of(const std::string& text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string stored_header(const detail::FrameHeader& header, std::size_t copy = 0) {
  const detail::StoredHeader stored = detail::HeaderCodec::shared().encode(header, copy + 1).back();
  return {stored.begin(), stored.end()};
}

inline std::vector<std::string> blocks_of(const std::string& data, std::size_t length) {
  std::vector<std::string> blocks;
  for (std::size_t at = 0; at < data.size() || at == 0; at += length)
    blocks.push_back(data.substr(at, length));
  return blocks;
}

/// A frame as the first release wrote it. The header has its place in the cargo, and gets the rest.
inline std::string frame_of_version_1(detail::FrameHeader& header, const std::string& block,
                                      const detail::BodyCodec* described, detail::BodyCodecs& codecs) {
  using namespace detail;
  header.length = static_cast<std::uint32_t>(block.size());
  header.checksum = checksum_of(bytes_of(block));
  std::vector<std::uint8_t> body;
  for (std::size_t at = 0; at < block.size(); at += 1 << 16) {
    const std::string piece = block.substr(at, 1 << 16);
    for (const char byte : piece) body.push_back(static_cast<std::uint8_t>(byte + 0x55));
    const std::uint64_t checksum = checksum_of(bytes_of(piece), header.checksum + at);
    for (int shift = 0; shift < 64; shift += 8) body.push_back(static_cast<std::uint8_t>(checksum >> shift));
  }
  const BodyShape shape = described != nullptr ? BodyShape{0, described->rows(), described->message_rows()}
                                               : BodyShape::best_for(body.size());
  body.resize(block.empty() ? 0 : shape.bytes_for(body.size()));
  codecs.get(1, shape.code)->encode(body, Workers(1));
  header.code = shape.code;
  header.body_bytes = static_cast<std::uint32_t>(body.size());
  std::string frame(body.begin(), body.end());
  for (std::size_t copy = 0; copy < version_1::header_copies(header); ++copy)
    frame.insert(copy * version_1::kCopyDistance, stored_header(header, copy));
  return frame;
}

inline std::vector<std::string> frames_of_version_1(const std::string& data, std::size_t block_length,
                                                    const std::optional<Code>& code) {
  detail::BodyCodecs codecs(Isa::automatic);
  std::vector<std::string> frames;
  if (code) {
    const std::string text = detail::description_of(*code);
    detail::FrameHeader header{.version = 1, .cargo = detail::Cargo::code, .last = true};
    frames.push_back(frame_of_version_1(header, text, nullptr, codecs));
    codecs.describe(text);
  }
  detail::FrameHeader header{.version = 1};
  for (const std::string& block : blocks_of(data, block_length)) {
    header.last = header.offset + block.size() == data.size();
    frames.push_back(frame_of_version_1(header, block, codecs.get(1, 0), codecs));
    header.offset += block.size();
    header.chain = header.next_chain();
  }
  return frames;
}

inline std::vector<std::string> frames_of(int version, const std::string& data, std::size_t block_length,
                                          const std::optional<Code>& code = {}) {
  if (version == 1) return frames_of_version_1(data, block_length, code);
  std::vector<std::string> frames;
  const ByteSink sink{[&](std::uint64_t /*offset*/, std::span<const std::uint8_t> bytes) {
    frames.back().append(bytes.begin(), bytes.end());
  }};
  detail::Output out(sink);
  detail::FrameWriter writer(out, {.code = code, .threads = 1});
  const std::vector<std::string> blocks = blocks_of(data, block_length);
  for (const std::string& block : blocks) {
    std::vector<std::uint8_t> room(writer.shape_for(block.size()).bytes_for(block.size()));
    std::ranges::copy(block, room.begin());
    frames.emplace_back();
    writer.write(room, block.size(), &block == &blocks.back());
  }
  return frames;
}

inline std::string joined(const std::vector<std::string>& parts) {
  std::string all;
  for (const std::string& part : parts) all += part;
  return all;
}

}  // namespace tannery::test
