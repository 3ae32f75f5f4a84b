#include "container/stretch_reader.hpp"

namespace tannery::detail {
namespace {

// The bits in which a mark may be wrong. Random bytes pass once in 10^6 stretches, or in 10^9 places.
constexpr unsigned kFlipsInPlace = 12;
constexpr unsigned kFlipsElsewhere = 4;

/// How far past another frame's header this one is looked for. No longer hole could be repaired.
constexpr Position kLookAhead = 8 << 20;

}  // namespace

StretchReader::StretchReader(Window& window, HeaderSearch& headers, Claims& claims, const FoundHeader& found,
                             ReceivedFrame& frame)
    : window_(window),
      headers_(headers),
      claims_(claims),
      found_(found),
      frame_(frame),
      stretches_(found.header),
      copies_(HeaderCodec::shared().encode(found.header, stretches_.header_copies())),
      at_(found.start),
      ending_{.last_tag = found.position, .end = found.end} {
  frame.header = found.header;
  for (const Body body : kBodies)
    frame.bodies[body] = frame.buffers[body].provide(stretches_.body_bytes(body));
  frame.findings.assign(stretches_.count(), Finding::missing);
  frame.checksums.assign(stretches_.count(), 0);
  frame.wear = {};
  for (std::size_t i = 0; i < stretches_.count(); ++i) marks_.push_back(stretches_.mark(i));
}

StretchReader::Ending StretchReader::run(Position floor) {
  search_from_ = std::max(floor, window_.start());
  for (;;) {
    const bool is_expected = next_ < stretches_.count();
    if (other_ && (!is_expected || search_from_ > *other_ + kLookAhead)) break;
    const Position end = is_expected ? at_ + place(next_ + 1) - place(next_) : search_from_ + 4096;
    if (!is_expected || !examine()) {
      if (is_expected && next_ == after_tag_ && tags_ != 0 && frame_.findings[next_ - 1] == Finding::doubtful)
        frame_.findings[next_ - 1] = Finding::broken;
      if (search(end)) continue;
      if (window_.reach(end) < end) break;
      if (!other_) window_.forget_before(search_from_ - kLookBack);
    }
    if (is_expected) ++next_;
    at_ = end;
  }
  const Position limit = other_.value_or(window_.reach(search_from_ + static_cast<Position>(kMarkBytes)));
  claims_.add(after_last_tag(), std::min(ending_.end, limit));
  ending_.is_fragment = 2 * tags_ < stretches_.count();
  ending_.resume = std::max(limit, found_.after_copy());
  return ending_;
}

bool StretchReader::examine() {
  const std::size_t lead = Stretches::lead(next_);
  const Position tag = at_ + static_cast<Position>(lead);
  if (tag < search_from_ || window_.reach(tag + 1) <= tag) return false;
  stored_.resize(stretches_.size(next_));
  window_.copy_out(at_, stored_);
  Bodies slices;
  std::span<std::uint8_t> rest = std::span(stored_).subspan(lead + kTagBytes);
  for (const Body body : kBodies) {
    const auto [first, end] = stretches_.slice(body, next_);
    slices[body] = rest.first(end - first);
    stretches_.copy_masked(slices[body], slices[body].data());
    rest = rest.subspan(end - first);
  }

  const unsigned mark_flips = bit_distance(load_64(&stored_[lead]), marks_[next_]);
  const std::uint64_t checksum = load_64(&stored_[lead + kMarkBytes]);
  const std::uint64_t computed = stretches_.checksum(slices, next_);
  Finding finding = Finding::sound;
  if (!checksum_holds(computed, checksum)) {
    finding = window_.has(tag, at_ + std::ssize(stored_)) ? Finding::doubtful : Finding::broken;
    if (mark_flips > kFlipsInPlace) finding = Finding::unmarked;
  }

  const Finding known = frame_.findings[next_];
  if (finding > known) {
    const Bodies homes = stretches_.slices(frame_.bodies, next_);
    for (const Body body : kBodies) std::ranges::copy(slices[body], homes[body].begin());
    frame_.findings[next_] = finding;
    frame_.checksums[next_] = checksum;
    if (finding == Finding::sound) frame_.wear.flipped_bits += bit_distance(computed, checksum);
  }
  if (finding == Finding::unmarked) return false;

  // What lies between two tags is the frame's as far as its own stretches would reach.
  const Position gap = next_ > after_tag_ ? place(next_) - place(after_tag_) : 0;
  const Position gap_start = tags_ == 0 ? at_ - gap : after_last_tag();
  claims_.add(gap_start, std::min(gap_start + gap, at_));
  if (known <= Finding::unmarked) {
    ++tags_;
    claims_.add(at_, window_.reach(at_ + std::ssize(stored_)));
    frame_.wear.add(bit_distance(std::span(stored_).first(lead), copies_[next_ / kStretchesPerCopy]), lead);
    frame_.wear.add(mark_flips, kMarkBytes);
  }
  note_tag();
  return true;
}

void StretchReader::note_tag() {
  ending_.last_tag = at_ + static_cast<Position>(Stretches::lead(next_));
  ending_.end = at_ - place(next_) + place(stretches_.count());
  ending_.next.reset();
  other_.reset();
  after_tag_ = next_ + 1;
  search_from_ = ending_.last_tag + 1;
  window_.forget_before(ending_.last_tag - static_cast<Position>(kHeaderBytes));
}

bool StretchReader::may_move_to(std::size_t index, Position tag) {
  if (index >= after_tag_) return true;
  // A long way back, it is the same frame once more, as when a file is joined to itself.
  const std::size_t half = stretches_.count() / 2;
  if (!other_ && tags_ > half && index + half < after_tag_)
    other_ = tag - static_cast<Position>(kHeaderBytes);
  return !other_;
}

bool StretchReader::search(Position end) {
  constexpr auto kRest = static_cast<Position>(kMarkBytes) - 1;
  end = window_.reach(end + kRest) - kRest;
  for (Position at = search_from_; at < end; ++at) {
    const std::uint64_t bytes = load_64(window_.at(at));
    const std::size_t index = Stretches::index_in(bytes);
    const bool is_tag = bit_distance(bytes, marks_[std::min(index, marks_.size() - 1)]) <= kFlipsElsewhere;
    if (is_tag && index < marks_.size() && may_move_to(index, at)) {
      next_ = index;
      at_ = at - static_cast<Position>(Stretches::lead(index));
      search_from_ = at;
      return true;
    }
    if (!is_near_header_mark(bytes) || ending_.next || at <= found_.position) continue;
    if (std::optional<FoundHeader> found = headers_.at(at); found && found->header != frame_.header) {
      ending_.next = found;
      other_ = other_.value_or(at);
    }
  }
  search_from_ = std::max(search_from_, end);
  return false;
}

}  // namespace tannery::detail
