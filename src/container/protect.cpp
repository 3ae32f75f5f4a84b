#include "base/error.hpp"
#include "container/frame_codes.hpp"
#include "container/header_codec.hpp"
#include "container/input.hpp"
#include "container/output.hpp"

namespace tannery::detail {
namespace {

/// A code by its number in a header, and its sizes.
struct BodyShape {
  std::uint8_t code;
  std::size_t rows;
  std::size_t message_rows;

  [[nodiscard]] std::size_t bytes_for(std::size_t length) const {
    return (stored_size(length) + message_rows - 1) / message_rows * rows;
  }
  [[nodiscard]] std::size_t full_block() const {
    return longest_block(std::max<std::size_t>(kUsualBodyBytes / rows, 1) * message_rows);
  }
};

std::vector<BodyShape> own_shapes() {
  std::vector<BodyShape> shapes;
  for (const auto& [side, dimension] : kFrameCodes) {
    shapes.push_back({static_cast<std::uint8_t>(shapes.size() + 1), std::size_t{side} * side,
                      std::size_t{dimension} * dimension});
  }
  return shapes;
}

/// Cuts one cargo into blocks and writes their frames.
class FrameWriter {
 public:
  /// Each block gets the shape that stores it in the fewest bytes. The last shape has the highest rate.
  FrameWriter(Output& out, Cargo cargo, std::vector<BodyShape> shapes, BodyCodecs& codecs,
              const Workers& workers)
      : out_(out),
        shapes_(std::move(shapes)),
        codecs_(codecs),
        workers_(workers),
        full_(shapes_.back().full_block()) {
    next_.cargo = cargo;
    if (full_ == 0) fail("the code's rate is too low to protect a file");
  }

  /// The bytes that give every thread a block, and show that two more follow.
  [[nodiscard]] std::size_t appetite() const { return (workers_.threads() + 1) * full_ + 1; }

  /// Returns how many of the bytes it took, which is all of them at the end. The last two blocks are of one
  /// size, since a short one would have too few words to spread a burst over.
  std::size_t write(std::span<const std::uint8_t> bytes, bool at_end) {
    std::vector<std::span<const std::uint8_t>> blocks;
    std::span<const std::uint8_t> rest = bytes;
    const auto cut = [&](std::size_t length) {
      blocks.push_back(rest.first(length));
      rest = rest.subspan(length);
    };
    while (rest.size() > 2 * full_) cut(full_);
    if (at_end && rest.size() > full_) cut(rest.size() / 2);
    if (at_end) cut(rest.size());
    write_blocks(blocks, at_end);
    return bytes.size() - rest.size();
  }

 private:
  void write_blocks(const std::vector<std::span<const std::uint8_t>>& blocks, bool at_end) {
    frames_.resize(blocks.size());
    std::vector<const BodyCodec*> codecs;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      const BodyShape shape = std::ranges::min(
          shapes_, {}, [&](const BodyShape& each) { return each.bytes_for(blocks[i].size()); });
      codecs.push_back(codecs_[shape.code]);
      frames_[i].header = {.cargo = next_.cargo,
                           .code = shape.code,
                           .last = at_end && i + 1 == blocks.size(),
                           .body_bytes = static_cast<std::uint32_t>(shape.bytes_for(blocks[i].size())),
                           .length = static_cast<std::uint32_t>(blocks[i].size())};
    }
    workers_.for_each(blocks.size(), [&](std::size_t i) {
      Frame& frame = frames_[i];
      frame.header.checksum = checksum_of(blocks[i]);
      frame.body.resize(frame.header.body_bytes);
      store_block(blocks[i], frame);
      codecs[i]->encode(frame.body);
    });
    for (Frame& frame : frames_) write_frame(frame);
  }

  void write_frame(Frame& frame) {
    frame.header.offset = next_.offset;
    frame.header.chain = next_.chain;
    for (std::size_t copy = 0; copy < header_copies(frame.header); ++copy) {
      const auto [first, end] = stretch_after(frame.header, copy);
      out_.append(HeaderCodec::shared().encode({frame.header, copy}));
      out_.append(std::span(frame.body).subspan(first, end - first));
    }
    next_.offset += frame.header.length;
    next_.chain = frame.header.next_chain();
  }

  Output& out_;
  std::vector<BodyShape> shapes_;
  BodyCodecs& codecs_;
  const Workers& workers_;
  std::size_t full_;
  FrameHeader next_;
  std::vector<Frame> frames_;
};

}  // namespace

}  // namespace tannery::detail

std::uint64_t tannery::protect(const ByteSource& data, const ByteSink& container,
                               const ProtectOptions& options) {
  using namespace detail;
  Input in(data);
  Output out(container);
  const std::string code = options.code ? description_of(*options.code) : "";
  BodyCodecs codecs(options.isa);
  const Workers workers(options.threads);
  std::vector<BodyShape> shapes = own_shapes();
  FrameWriter description(out, Cargo::code, shapes, codecs, workers);
  if (!code.empty()) {
    codecs.describe(code);
    shapes = {{0, codecs[0]->rows(), codecs[0]->message_rows()}};
  }
  FrameWriter frames(out, Cargo::data, shapes, codecs, workers);
  if (!code.empty())
    description.write({reinterpret_cast<const std::uint8_t*>(code.data()), code.size()}, true);

  std::vector<std::uint8_t> buffer(std::min<std::uint64_t>(frames.appetite(), 1 << 16));
  for (std::size_t held = 0; !in.ended();) {
    held += in.read(std::span(buffer).subspan(held));
    if (in.first_unreadable()) fail("{}: byte {} cannot be read", in.name(), *in.first_unreadable());
    const std::size_t taken = frames.write(std::span(buffer).first(held), in.ended());
    if (taken != 0) std::copy_n(buffer.data() + taken, held - taken, buffer.data());
    held -= taken;
    buffer.resize(std::min(8 * buffer.size(), frames.appetite()));
  }
  return out.size();
}
