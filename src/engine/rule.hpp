// What the engine asks of a rule: it is given words, in one of three widths, and says what became of each.
#pragma once

#include <functional>
#include <memory>

#include "engine/lone_word.hpp"
#include "engine/words.hpp"

namespace tannery::detail {

/// The lanes in neither set are decoded: every constraint has been checked on them since they last changed.
struct Outcome {
  Lanes failed{};
  Lanes unfinished{};  ///< given up on for now; they wait for a fuller batch
  Lanes nearest{};     ///< decoded, with a proof that no codeword is nearer
};

/// Says when the last few words are no longer worth a batch. It changes only the speed.
class Patience {
 public:
  /// Never gives up.
  Patience() = default;
  explicit Patience(Index lanes) : lanes_(lanes) {}

  /// To wait costs each open word `moving`, in rounds of one lane. To go on costs every lane `staying`.
  [[nodiscard]] bool gives_up(const Lanes& open, double moving, double staying = 1) const {
    return lanes_ != 0 && count(open) * moving <= lanes_ * staying;
  }

 private:
  Index lanes_ = 0;
};

/// The cost of waiting for a word that loses so many rounds. Slicing and unslicing count as a few more.
inline double cost_of_restart(Index rounds) { return rounds + 4.0; }

/// A bit a lane. Runs rounds until each of `words.lanes()` is a codeword, is out of rounds, or is among the
/// few that `patience` gives up on. It leaves the other lanes as they are.
using PlaneRule = std::function<Outcome(Words& words, Patience patience)>;

/// A number a word, in a part of each register that is called its seat. The engine seats the words, and takes
/// them out as they finish. A set of seats has a bit for each.
class SeatRule {
 public:
  virtual ~SeatRule() = default;

  [[nodiscard]] virtual Index seats() const = 0;
  /// The syndrome is packed.
  virtual void enter(Index seat, const std::uint8_t* syndrome, const Heard& heard) = 0;
  /// One round, the first for those that have `entered` since the last. Returns those that need no more.
  virtual std::uint64_t round(std::uint64_t taken, std::uint64_t entered) = 0;
  /// Packs the errors that it found, by position. Returns whether it has proved that none are cheaper.
  virtual bool leave(Index seat, std::uint8_t* errors) = 0;
};

/// One word alone. It has failed if the rule returns false, or leaves a constraint unsatisfied.
using LoneRule = std::function<bool(LoneWord& word)>;

/// A rule for one code and one set of options, shared by all workers. It offers at least one width, and all
/// that it offers give the same results. The code outlives it.
struct Rule {
  /// Its own limit. The engine adds the user's.
  Index rounds = kNone;

  // Those that make a rule are called once by each worker, which then owns its state.
  std::function<PlaneRule(Words&)> on_planes = {};
  std::function<std::unique_ptr<SeatRule>(const kernels::Table&, const kernels::CodeView&)> in_seats = {};
  std::function<LoneRule()> alone = {};

  /// Up to so many words are quicker alone than in the rule's other width.
  Index most_alone = 0;
  /// It remembers nothing but the word, so an unfinished one goes on as it is, and need not start again.
  bool resumes = false;
  /// In a cascade for a parity code: a word with more failed checks than this starts at a later stage.
  Index most_unsatisfied = kNone;
  /// In a cascade for soft words: it sees only the signs, so an answer that flips sure bits is not taken.
  bool is_blind = false;
};

}  // namespace tannery::detail
