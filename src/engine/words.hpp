#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "batch/planes.hpp"
#include "engine/heard.hpp"
#include "engine/rounds.hpp"

namespace tannery::detail {

/// A batch of words on planes, as a rule is given them.
class Words {
 public:
  Words(const kernels::Table& table, const kernels::CodeView& code, Index length)
      : kernels_(table),
        code_(code),
        planes_(Planes::for_words(length, table.lanes)),
        scratch_(2 * (code.inner.slots + code.inner.syndrome_bits), table.lanes),
        work_(kernels::work_planes(code.inner), table.lanes),
        lane_syndrome_(code.inner.syndrome_bits / 64 + 1) {}

  [[nodiscard]] const kernels::Table& kernels() const { return kernels_; }
  [[nodiscard]] const kernels::CodeView& code() const { return code_; }
  [[nodiscard]] bool outgrows_cache() const {
    return std::size_t{code_.planes} * kernels_.lanes / 8 > kernels::kCachedBytes;
  }
  /// The words to decode.
  [[nodiscard]] const Lanes& lanes() const { return lanes_; }
  /// Those that this rule has left unfinished before, and that go on as they were.
  [[nodiscard]] const Lanes& resumed() const { return resumed_; }
  Rounds& rounds() { return rounds_; }

  // A rule asks once for the planes that its kernels use.
  void need_votes(Index bits) {
    // Empty votes go to the zero plane, which lies past the end of a short word.
    votes_ = Planes(std::size_t{std::max(code_.planes, kernels::kZeroPlane + 1)} * bits, kernels_.lanes);
  }
  void need_erased() {
    if (erased_.empty()) erased_ = planes_;
  }
  void need_syndromes() {
    if (syndromes_.empty())
      syndromes_ = Planes(std::size_t{code_.constraints.count} * code_.inner.syndrome_bits, kernels_.lanes);
  }

  /// For a kernel, which may change any of it.
  kernels::BatchView view() {
    open_.reset();
    return {planes_.data(),    erased_.data(),  votes_.data(),
            syndromes_.data(), scratch_.data(), lane_syndrome_.data(),
            work_.data(),      &ahead_,         wanted_};
  }
  Planes& planes() {
    open_.reset();
    return planes_;
  }
  Planes& erased() { return erased_; }

  /// The lanes of `among` that are not codewords.
  Lanes unsatisfied(const Lanes& among) {
    return (open_ ? *open_ : kernels_.check(code_, view(), nullptr)) & among;
  }
  /// The same, and leaves every constraint's syndrome in syndromes(). It is free if nothing has changed.
  Lanes store_syndromes(const Lanes& among) {
    if (!open_) open_ = kernels_.store_syndromes(code_, view(), nullptr);
    return *open_ & among;
  }
  /// The same, and counts each lane's unsatisfied constraints.
  Lanes count_syndromes(const Lanes& among, PerLane<Index>& counts) {
    const Lanes open = kernels_.store_syndromes(code_, view(), counts.data());
    return open_.emplace(open) & among;
  }
  [[nodiscard]] const Planes& syndromes() const { return syndromes_; }

  [[nodiscard]] Heard heard(Index lane) const { return heard_ != nullptr ? heard_[lane] : Heard(); }

  // For the engine.
  void give(const Lanes& lanes) { lanes_ = lanes; }
  void set_resumed(const Lanes& lanes) { resumed_ = lanes; }
  kernels::Ahead& ahead() { return ahead_; }
  /// By lane, or null for plain bits.
  void set_heard(const Heard* heard) { heard_ = heard; }
  /// Sliced syndromes that count as zero from now on, or null. No rule needs to know.
  void set_wanted(const std::uint64_t* syndromes) {
    open_.reset();
    wanted_ = syndromes;
  }

 private:
  const kernels::Table& kernels_;
  const kernels::CodeView& code_;
  Lanes lanes_{};
  Lanes resumed_{};
  kernels::Ahead ahead_{};
  Rounds rounds_;
  Planes planes_;
  Planes erased_;
  Planes votes_;
  Planes syndromes_;
  std::optional<Lanes> open_;  // the lanes that are not codewords, for as long as `syndromes_` holds
  Planes scratch_;
  Planes work_;
  std::vector<std::uint64_t> lane_syndrome_;
  const Heard* heard_ = nullptr;
  const std::uint64_t* wanted_ = nullptr;
};

}  // namespace tannery::detail
