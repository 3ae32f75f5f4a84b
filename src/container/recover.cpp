#include "base/error.hpp"
#include "container/assembly.hpp"
#include "container/frame_codes.hpp"
#include "container/frame_reader.hpp"
#include "container/output.hpp"

namespace tannery::detail {
namespace {

/// One frame on its way from the file to its block.
struct Repair {
  Frame frame;
  const BodyCodec* codec = nullptr;  // without one, the block can still be checked
  std::vector<std::uint8_t> block;
  std::vector<ByteRange> damaged;
  std::uint64_t flips = 0;

  void run() {
    // A block that came whole is kept, whatever the decoder makes of damaged parity rows.
    damaged = fetch_block(frame, block);
    flips = codec != nullptr && frame.body.size() % codec->rows() == 0 ? codec->decode(frame.body) : 0;
    if (!damaged.empty() && flips != 0) damaged = fetch_block(frame, block);
  }
};

class Recoverer {
 public:
  Recoverer(Output& out, const RecoverOptions& options)
      : codecs_(options.isa),
        workers_(options.threads),
        repairs_(workers_.threads()),
        data_([&](std::uint64_t offset, std::span<const std::uint8_t> block) { out.write_at(offset, block); },
              out.can_go_back()),
        code_(
            [this](std::uint64_t offset, std::span<const std::uint8_t> block) {
              if (offset == description_.size()) description_.append(block.begin(), block.end());
            },
            false) {}

  tannery::Recovery run(Input& in) {
    FrameReader reader(in);
    while (reader.next(repairs_[waiting_].frame)) {
      Repair& repair = repairs_[waiting_++];
      repair.codec = codecs_[repair.frame.header.code];
      if (waiting_ == repairs_.size() || repair.frame.header.cargo == Cargo::code) repair_waiting();
    }
    repair_waiting();
    if (data_.empty() && code_.empty() && !reader.is_marked()) {
      fail("{}: no header was found in it, so `protect` did not write it, or it is wholly destroyed",
           in.name());
    }
    tannery::Recovery recovery = data_.outcome();
    recovery.repaired_bits = flips_;
    recovery.foreign_bytes = in.bytes_read() - reader.bytes_in_frames();
    return recovery;
  }

 private:
  void repair_waiting() {
    workers_.for_each(waiting_, [&](std::size_t i) { repairs_[i].run(); });
    for (const Repair& repair : std::span(repairs_).first(std::exchange(waiting_, 0))) {
      const FrameHeader& header = repair.frame.header;
      flips_ += repair.flips;
      (header.cargo == Cargo::data ? data_ : code_).add(header, repair.block, repair.damaged);
    }
    if (codecs_[0] == nullptr && code_.outcome().whole()) codecs_.describe(description_);
  }

  BodyCodecs codecs_;
  Workers workers_;
  std::vector<Repair> repairs_;
  std::size_t waiting_ = 0;
  Assembly data_;
  Assembly code_;
  std::string description_;
  std::uint64_t flips_ = 0;
};

}  // namespace
}  // namespace tannery::detail

tannery::Recovery tannery::recover(const ByteSource& container, const ByteSink& data,
                                   const RecoverOptions& options) {
  detail::Input in(container);
  detail::Output out(data);
  return detail::Recoverer(out, options).run(in);
}
