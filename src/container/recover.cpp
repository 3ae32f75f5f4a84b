#include "base/error.hpp"
#include "base/text.hpp"
#include "container/assembly.hpp"
#include "container/frame_reader.hpp"
#include "container/frame_repair.hpp"
#include "container/output.hpp"

namespace tannery::detail {
namespace {

class Recoverer {
 public:
  Recoverer(Input& in, Output& out, const RecoverOptions& options)
      : in_(in),
        codecs_(options.isa),
        workers_(options.threads),
        old_frames_(workers_.threads()),
        data_(
            [this, &out](std::uint64_t offset, std::span<const std::uint8_t> block) {
              out.write_at(recovery_.size + offset, block);
            },
            out.can_go_back()),
        old_code_(
            [this](std::uint64_t offset, std::span<const std::uint8_t> block) {
              if (offset == old_description_.size()) old_description_.append(block.begin(), block.end());
            },
            false) {}

  Recovery run() {
    FrameReader reader(in_);
    while (const std::optional<FoundHeader> found = reader.next()) {
      if (found->header.version == 1)
        take_old(*found, reader);
      else
        take(*found, reader);
      // A description can be short and its code slow to set up.
      if (codecs_.described() > 32 + (in_.bytes_read() >> 20))
        fail("{}: it joins too many small containers with codes of their own; recover them one by one",
             in_.name());
    }
    repair_old_frames();
    if (data_.empty() && old_code_.empty() && !reader.is_marked())
      fail("{}: no header was found in it, so `protect` did not write it, or it is wholly destroyed",
           in_.name());
    end_container();
    recovery_.repaired_bits = wear_.flipped_bits;
    recovery_.lost_bytes = std::max(wear_.lost_bytes, bytes_in(in_.unreadable()));
    recovery_.foreign_bytes = in_.bytes_read() - used_bytes_;
    return recovery_;
  }

 private:
  /// Frames of version 1 are small, so each thread repairs one of its own.
  struct OldFrame {
    version_1::Frame frame;
    FoundHeader found;
    std::uint64_t bytes = 0;  // of the input
    const BodyCodec* codec = nullptr;
    Block block;
  };

  void take(const FoundHeader& found, FrameReader& reader) {
    repair_old_frames();
    const std::optional<std::uint64_t> bytes = reader.read(found, frame_);
    if (!bytes) return;
    place(found, repair(frame_, codecs_, spare_, workers_), *bytes);
    wear_ += frame_.wear;
  }

  void take_old(const FoundHeader& found, FrameReader& reader) {
    OldFrame& old = old_frames_[waiting_++];
    old.found = found;
    old.bytes = reader.read(found, old.frame);
    old.codec = codecs_.get(found.header.version, found.header.code);
    if (waiting_ == old_frames_.size() || found.header.cargo == Cargo::code) repair_old_frames();
  }

  void repair_old_frames() {
    const std::span<OldFrame> frames = std::span(old_frames_).first(std::exchange(waiting_, 0));
    workers_.for_each(frames.size(),
                      [&](std::size_t i) { frames[i].block = frames[i].frame.repair(frames[i].codec); });
    for (const OldFrame& old : frames) {
      wear_ += old.frame.wear();
      if (old.found.header.cargo == Cargo::data)
        place(old.found, old.block, old.bytes);
      else
        place_old_description(old);
    }
  }

  void place_old_description(const OldFrame& old) {
    if (old_code_.is_followed_by(old.found.header)) {
      old_code_.clear();
      old_description_.clear();
    }
    if (!old_code_.add(old.found.header, old.block)) return;
    used_bytes_ += old.bytes;
    if (old_code_.has_end() && old_code_.damaged().empty()) codecs_.describe(old_description_);
  }

  void place(const FoundHeader& found, const Block& block, std::uint64_t bytes) {
    if (data_.is_followed_by(found.header)) {
      end_container();
      if (recovery_.end_missing || recovery_.size >> 60 != 0) {
        fail(
            "{}: another container follows at byte {}, but the one before it has lost its end; split the "
            "input there",
            in_.name(), grouped(static_cast<std::uint64_t>(std::max<Position>(found.start, 0))));
      }
    }
    if (data_.add(found.header, block)) used_bytes_ += bytes;
  }

  void end_container() {
    for (const auto& [first, end] : data_.damaged())
      append_range(recovery_.damaged, {recovery_.size + first, recovery_.size + end});
    recovery_.size += data_.size();
    recovery_.end_missing = !data_.has_end();
    data_.clear();
  }

  Input& in_;
  BodyCodecs codecs_;
  Workers workers_;
  ReceivedFrame frame_;
  BodyBuffer spare_;
  std::vector<OldFrame> old_frames_;
  std::size_t waiting_ = 0;
  Assembly data_;
  Assembly old_code_;
  std::string old_description_;
  Recovery recovery_;  // of the containers before this one
  Wear wear_;
  std::uint64_t used_bytes_ = 0;
};

}  // namespace
}  // namespace tannery::detail

tannery::Recovery tannery::recover(const ByteSource& container, const ByteSink& data,
                                   const RecoverOptions& options) {
  detail::Input in(container);
  detail::Output out(data);
  return detail::Recoverer(in, out, options).run();
}
