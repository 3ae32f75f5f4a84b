#include "container/frame_repair.hpp"

namespace tannery::detail {
namespace {

/// One way to explain the damage: the stretches up to `lost` are unknown, and the others may have flips.
struct Attempt {
  std::optional<Finding> lost;
  BodyCodec::Flips flips;
};

// Erasures cost the code far less than errors, so they go first. But scattered flips break every checksum,
// and small bursts leave most of an unmarked stretch right. The last try is for what a few failed words left.
constexpr Attempt kOnlyErasures{Finding::doubtful, BodyCodec::Flips::none};
constexpr std::array kAttempts = {kOnlyErasures, Attempt{Finding::broken, BodyCodec::Flips::some},
                                  Attempt{std::nullopt, BodyCodec::Flips::some}, kOnlyErasures};

class FrameRepair {
 public:
  FrameRepair(ReceivedFrame& frame, BodyCodecs& codecs, BodyBuffer& spare, const Workers& workers)
      : frame_(frame),
        codecs_(codecs),
        spare_(spare),
        workers_(workers),
        stretches_(frame.header),
        found_(frame.findings),
        changed_bits_(stretches_.count()) {}

  Block run() {
    const FrameHeader& header = frame_.header;
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if (found_[i] != Finding::missing) continue;
      for (const std::span<std::uint8_t> slice : stretches_.slices(frame_.bodies, i))
        std::ranges::fill(slice, 0);
    }
    if (header.description_length != 0 &&
        mend(kDescriptionBody, BodyShape::best_for(header.description_length).code)) {
      codecs_.describe({reinterpret_cast<const char*>(&frame_.bodies[kDescriptionBody][kChecksumBytes]),
                        header.description_length - kChecksumBytes});
    }
    const bool whole = mend(kBlockBody, header.code);
    settle();
    const std::span<std::uint8_t> block = frame_.bodies[kBlockBody].first(header.length);
    return {block, whole ? std::vector<ByteRange>{} : clear_damage(block)};
  }

 private:
  [[nodiscard]] bool is_whole(Body body, std::span<const std::uint8_t> bytes) const {
    const FrameHeader& header = frame_.header;
    if (body == kBlockBody) return checksum_of(bytes.first(header.length)) == header.checksum;
    return checksum_of(part_of(bytes, {kChecksumBytes, header.description_length})) == load_64(bytes.data());
  }

  /// The slices of the stretches that are no better than this.
  [[nodiscard]] std::vector<ByteRange> slices_up_to(Finding finding, Body body) const {
    std::vector<ByteRange> ranges;
    for (std::size_t i = 0; i < frame_.findings.size(); ++i) {
      if (frame_.findings[i] <= finding) append_range(ranges, stretches_.slice(body, i));
    }
    return ranges;
  }

  [[nodiscard]] std::size_t count_up_to(Finding finding) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(frame_.findings, [&](Finding each) { return each <= finding; }));
  }

  /// Returns whether the body's content is whole. If that came whole, the rest is only solved for to count
  /// flips.
  bool mend(Body body, std::uint8_t code) {
    const std::span<std::uint8_t> received = frame_.bodies[body];
    const bool came_whole = is_whole(body, received);
    if (count_up_to(Finding::doubtful) == (came_whole ? count_up_to(Finding::broken) : 0)) return came_whole;
    if (2 * count_up_to(Finding::missing) > found_.size()) return came_whole;
    const BodyCodec* const codec = codecs_.get(frame_.header.version, code);
    if (codec == nullptr || received.size() % codec->rows() != 0) return came_whole;

    const auto can_spare = [&](Finding finding) {
      return count_up_to(finding) * codec->rows() <= found_.size() * (codec->rows() - codec->message_rows());
    };
    for (const auto& [lost, flips] : std::span(kAttempts).first(came_whole ? 1 : kAttempts.size())) {
      if (!can_spare(lost.value_or(Finding::missing)) || (lost && count_up_to(*lost) == 0)) continue;
      const std::span<std::uint8_t> result = spare_.provide(received.size());
      codec->decode(received, lost ? slices_up_to(*lost, body) : std::vector<ByteRange>{}, flips, result,
                    workers_);
      const bool whole = is_whole(body, result);
      adopt(body, result, whole);
      if (whole || is_whole(body, received)) return true;
    }
    return came_whole;
  }

  /// Takes over the slices of an attempt that their checksums prove right, or all if it is whole.
  void adopt(Body body, std::span<std::uint8_t> result, bool whole) {
    Bodies tried = frame_.bodies;
    tried[body] = result;
    workers_.for_each(found_.size(), [&](std::size_t i) {
      if (frame_.findings[i] == Finding::sound) return;
      const Bodies slices = stretches_.slices(tried, i);
      if (!whole && !checksum_holds(stretches_.checksum(slices, i), frame_.checksums[i])) return;
      const std::span<std::uint8_t> home = part_of(frame_.bodies[body], stretches_.slice(body, i));
      changed_bits_[i] += bit_distance(home, slices[body]);
      std::ranges::copy(slices[body], home.begin());
      if (!whole) frame_.findings[i] = Finding::sound;
    });
  }

  /// Counts the damage to each stretch that did not come sound, and notes those that are so now.
  void settle() {
    constexpr unsigned kFlipsInChecksum = 12;  // this only chooses between two counters
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if (found_[i] == Finding::sound) continue;
      const std::size_t size = stretches_.size(i);
      if (found_[i] <= Finding::unmarked) frame_.wear.lost_bytes += Stretches::lead(i) + kMarkBytes;
      const std::size_t rest = size - Stretches::lead(i) - kMarkBytes;
      const std::uint64_t computed = stretches_.checksum(stretches_.slices(frame_.bodies, i), i);
      const unsigned flips = bit_distance(computed, frame_.checksums[i]);
      if (found_[i] == Finding::doubtful && flips <= kFlipsInChecksum)
        frame_.wear.add(changed_bits_[i] + flips, rest);
      else
        frame_.wear.lost_bytes += rest;
      if (checksum_holds(computed, frame_.checksums[i])) frame_.findings[i] = Finding::sound;
    }
  }

  std::vector<ByteRange> clear_damage(std::span<std::uint8_t> block) const {
    std::vector<ByteRange> damaged;
    for (const auto& [first, end] : slices_up_to(Finding::doubtful, kBlockBody)) {
      if (first < block.size()) damaged.push_back({first, std::min<std::uint64_t>(end, block.size())});
    }
    if (damaged.empty()) damaged.push_back({0, block.size()});  // the checksums contradict each other
    for (const ByteRange& range : damaged) std::ranges::fill(part_of(block, range), 0);
    return damaged;
  }

  ReceivedFrame& frame_;
  BodyCodecs& codecs_;
  BodyBuffer& spare_;
  const Workers& workers_;
  const Stretches stretches_;
  const std::vector<Finding> found_;  // before any repair
  std::vector<std::uint64_t> changed_bits_;
};

}  // namespace

Block repair(ReceivedFrame& frame, BodyCodecs& codecs, BodyBuffer& spare, const Workers& workers) {
  return FrameRepair(frame, codecs, spare, workers).run();
}

}  // namespace tannery::detail
