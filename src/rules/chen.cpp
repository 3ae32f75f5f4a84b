// After Chen, Cheng, Li and Ouyang. A sweep runs `viderman` at every threshold, from the highest down. The
// received word is swept, then the word after each guess, and then after each pair of guesses. A guess flips
// at once all variables of which some share above a half of the checks fail. A sweep counts as a round.
#include <memory>

#include "batch/kernel_family.hpp"
#include "kernels/chen_api.hpp"
#include "rules/rounds.hpp"

namespace tannery::detail {
namespace {

/// Every fraction a / b for a variable's degree b, descending, as the checks that it asks of each degree.
class Thresholds {
 public:
  explicit Thresholds(const Graph& graph) : most_(graph.variable_degrees().most) {
    std::vector<bool> occurs(most_ + 1);
    for (Index v = 0; v < graph.variables(); ++v) occurs[graph.columns()[v].size()] = true;
    for (Index b = 1; b <= most_; ++b) {
      if (!occurs[b]) continue;
      degrees_.push_back(b);
      for (Index a = 1; a <= b; ++a) shares_.push_back({a, b});
    }
    const auto above = [](Fraction x, Fraction y) {
      return x.numerator * y.denominator > y.numerator * x.denominator;
    };
    std::ranges::sort(shares_, above);
    shares_.erase(std::unique(shares_.begin(), shares_.end(), std::not_fn(above)), shares_.end());
    guesses_ = static_cast<Index>(std::ranges::count_if(shares_, [&](Fraction x) {
      return above(x, {1, 2});
    }));
  }

  [[nodiscard]] Index count() const { return static_cast<Index>(shares_.size()); }
  /// The first so many are above a half.
  [[nodiscard]] Index guesses() const { return guesses_; }
  [[nodiscard]] std::vector<Index> room() const { return std::vector<Index>(most_ + 1); }

  /// Writes what threshold i asks of each degree. kNone is one that no variable meets.
  const Index* needed(Index i, std::vector<Index>& room) const {
    for (const Index degree : degrees_) {
      room[degree] =
          i == kNone ? degree + 1
                     : static_cast<Index>((shares_[i].numerator * degree - 1) / shares_[i].denominator + 1);
    }
    return room.data();
  }

 private:
  Index most_;
  std::vector<Index> degrees_;
  std::vector<Fraction> shares_;
  Index guesses_ = 0;
};

/// A lane of the batch keeps its received bits until it is decoded. All trials are made on a copy.
class Guesser {
 public:
  Guesser(std::shared_ptr<const Thresholds> thresholds, Words& words)
      : thresholds_(std::move(thresholds)),
        kernels_(kernel_family<kernels::ChenKernels>(words.kernels())),
        needed_(thresholds_->room()),
        before_(needed_),
        trial_(words.planes()),
        suspects_(trial_),
        marks_(words.code().constraints.count, words.kernels().lanes),
        received_fails_(marks_),
        guessed_fails_(marks_) {
    words.need_erased();
  }

  Outcome operator()(Words& words, Patience patience) {
    trial_ = words.planes();
    open_ = words.lanes() & store_failing(words, received_fails_);
    marks_ = received_fails_;
    sweep(words, words.rounds().left(open_));

    // The received word comes first, as the empty guess.
    double sweeps = 1;
    const Index guesses = thresholds_->guesses();
    for (Index first = kNone; first + 1 <= guesses; ++first) {
      Lanes lanes = words.rounds().left(open_);
      if (!any(lanes)) break;
      if (first != kNone) {
        trial_ = words.planes();
        lanes = lanes & guess(words, first, received_fails_);
        if (any(lanes)) store_failing(words, guessed_fails_);
      }
      for (Index last = 0; last < guesses && any(lanes); ++last) {
        const Lanes going_on = words.rounds().left(open_);
        if (patience.gives_up(going_on, ++sweeps)) return {open_ - going_on, going_on};
        trial_ = words.planes();
        if (first != kNone) guess(words, first, received_fails_);
        const Lanes fresh = lanes & guess(words, last, first == kNone ? received_fails_ : guessed_fails_);
        if (any(fresh)) store_failing(words, marks_);
        sweep(words, fresh);
        lanes = words.rounds().left(lanes & open_);
      }
    }
    return {.failed = open_};
  }

 private:
  kernels::BatchView view(Words& words, Planes& syndromes) {
    kernels::BatchView batch = words.view();
    batch.word = trial_.data();
    batch.syndromes = syndromes.data();
    return batch;
  }

  /// Returns the lanes in which the trial is no codeword.
  Lanes store_failing(Words& words, Planes& fails) {
    return words.kernels().store_syndromes(words.code(), view(words, fails), nullptr);
  }

  /// Returns the lanes in which it flips more than the guess before it would.
  Lanes guess(Words& words, Index i, Planes& fails) {
    return kernels_.guess(words.code(), view(words, fails), thresholds_->needed(i, needed_),
                          thresholds_->needed(i - 1, before_));
  }

  /// The marks start as the trial's failing checks. A lower threshold only adds suspects, so the search goes
  /// on from the last, and a lane whose peeling has stalled is done.
  void sweep(Words& words, Lanes lanes) {
    if (!any(lanes)) return;
    words.rounds().add(lanes);
    suspects_.clear();
    Lanes decoded{};
    for (Index i = 0; i < thresholds_->count() && any(lanes); ++i) {
      const Lanes grown = add_suspects(words, lanes, thresholds_->needed(i, needed_));
      // A guess alone may have given a codeword.
      if (!any(grown) && i != 0) continue;
      lanes = lanes - peel(words, grown);
      if (!any(lanes)) break;
      const Lanes wrong = words.kernels().check(words.code(), view(words, marks_), nullptr);
      decoded = decoded | (lanes - wrong);
      lanes = lanes & wrong;
    }
    if (any(decoded)) words.planes().copy_lanes(trial_, decoded);
    open_ = open_ - decoded;
  }

  /// Returns the lanes that got any.
  Lanes add_suspects(Words& words, const Lanes& lanes, const Index* needed) {
    kernels::BatchView batch = view(words, marks_);
    batch.erased = suspects_.data();
    const Lanes grown = words.kernels().erase_suspects(words.code(), batch, lanes, needed);
    for (Lanes active = grown; any(active);)
      active = words.kernels().erase_suspects(words.code(), batch, active, needed);
    return grown;
  }

  /// Solves for the suspects. Returns the lanes in which that stalls.
  Lanes peel(Words& words, const Lanes& lanes) {
    if (!any(lanes)) return {};
    words.erased() = suspects_;
    const kernels::BatchView batch = view(words, marks_);
    Lanes unknown = lanes;
    for (Lanes active = lanes; any(active); active = active & unknown) {
      active = words.kernels().fill_in_turn(words.code(), {}, batch, active).filled;
      unknown = unknown & words.kernels().with_erasures(words.code(), batch);
    }
    return unknown;
  }

  std::shared_ptr<const Thresholds> thresholds_;
  const kernels::ChenKernels& kernels_;
  std::vector<Index> needed_;
  std::vector<Index> before_;
  Planes trial_;
  Planes suspects_;
  Planes marks_;
  Planes received_fails_;
  Planes guessed_fails_;  // after the first guess of a pair
  Lanes open_{};
};

}  // namespace

Rule prepare_chen(const TannerCode& code, const DecoderOptions& options) {
  const auto thresholds = std::make_shared<const Thresholds>(code.graph());
  return {.rounds = round_limit(code, options, kRoundsOfSlowRules),
          .on_planes = [=](Words& batch) -> PlaneRule { return Guesser(thresholds, batch); }};
}

}  // namespace tannery::detail
