// Chase and Pyndiah's rule, in layers. A constraint tries all flips of its least sure bits through the inner
// decoder, and tells each bit the gap between its best candidate and the best that disagrees there. The
// tries are lanes, and constraints that follow each other and share no variable fill a plane together.
//
// As in min-sum, a belief is positive where the received bit is thought right.
#include <cstring>
#include <memory>

#include "batch/backend.hpp"
#include "engine/layout.hpp"
#include "engine/limits.hpp"
#include "engine/reliabilities.hpp"
#include "engine/rule.hpp"

namespace tannery::detail {
namespace {

constexpr Index kTriedBits = 5;
constexpr Index kTries = 1 << kTriedBits;
/// A bit for each try.
using Tries = std::uint32_t;
/// Those that flip the least sure bit, the next, and so on.
constexpr Tries kFlipping[kTriedBits] = {0xAAAAAAAA, 0xCCCCCCCC, 0xF0F0F0F0, 0xFF00FF00, 0xFFFF0000};

constexpr int kTypicalLevel = 32;
constexpr int kLevelShift = 3;
constexpr int kLargestMessage = 1 << 14;
constexpr int kCertain = 1 << 20;

Tries all_if(bool condition) { return condition ? ~Tries{0} : 0; }

struct ChaseSetup {
  ChaseSetup(const TannerCode& tanner, const DecoderOptions& options)
      : code(tanner),
        table(choose_kernels(options.isa, 0)),
        layout(code),
        locator(code.inner(), code.inner().radius()) {
    const Graph& graph = code.graph();
    std::vector<Index> last_group(graph.variables(), kNone);
    for (Index u = 0; u < graph.constraints(); ++u) {
      const auto is_taken = [&](Index v) { return last_group[v] == groups.size(); };
      if (u == 0 || u - groups.back() == table.lanes / kTries ||
          std::ranges::any_of(graph.rows()[u], is_taken))
        groups.push_back(u);
      for (const Index v : graph.rows()[u]) last_group[v] = static_cast<Index>(groups.size());
    }
    groups.push_back(graph.constraints());
  }

  const TannerCode& code;
  const kernels::Table& table;
  Layout layout;
  PlaneLocator locator;
  std::vector<Index> groups;  // the first constraint of each, and then their number
};

/// One constraint between its two steps.
struct ConstraintTries {
  std::vector<int> heard;      // by coordinate
  std::vector<Tries> changes;  // by coordinate: where a try's candidate differs from the sign of that
  Tries satisfied = 0;         // with no help from the inner decoder
  int weakness = 0;            // the sum of the least magnitudes
};

class Chase {
 public:
  explicit Chase(std::shared_ptr<const ChaseSetup> setup)
      : setup_(std::move(setup)),
        inner_(setup_->code.inner()),
        batch_(setup_->table, setup_->layout.view(), 0),
        reliabilities_(setup_->code, setup_->table, kTypicalLevel),
        beliefs_(setup_->code.graph().variables()),
        messages_(setup_->code.graph().edges()),
        is_wrong_(beliefs_.size()),
        syndrome_(1, inner_.checks.rows()),
        trials_(setup_->table.lanes / kTries,
                {std::vector<int>(inner_.length), std::vector<Tries>(inner_.length)}) {
    errors_.reserve(beliefs_.size());
  }

  void run(LoneWord& word) {
    std::ranges::transform(reliabilities_.of(word.heard()), beliefs_.begin(), [](std::uint8_t level) {
      return level == kernels::kCertainLevel ? kCertain : level << kLevelShift;
    });
    std::ranges::fill(messages_, 0);
    errors_.clear();
    for (; word.has_rounds_left() && word.unsatisfied_after(errors_) != 0; ++word.rounds) {
      const std::vector<Index>& groups = setup_->groups;
      for (std::size_t g = 0; g + 1 < groups.size(); ++g) update(word, groups[g], groups[g + 1]);
      errors_.clear();
      for (Index v = 0; v < is_wrong_.size(); ++v) {
        if (is_wrong_[v] != 0) errors_.push_back(v);
      }
    }
    word.flip_last(errors_);
  }

 private:
  /// A trial's part of one of the inner decoder's planes.
  std::uint8_t* piece(Index plane, Index trial) const {
    return reinterpret_cast<std::uint8_t*>(scratch_) + (plane * trials_.size() + trial) * sizeof(Tries);
  }

  void update(const LoneWord& word, Index first, Index end) {
    const kernels::BatchView batch = batch_.view();
    scratch_ = batch.scratch;
    Lanes lanes{};
    for (Index i = 0; i < end - first; ++i) {
      prepare_tries(word, first + i, i);
      lanes.words[i / 2] |= std::uint64_t{static_cast<Tries>(~trials_[i].satisfied)} << i % 2 * kTries;
    }
    lanes = setup_->table.locate(batch_.code(), setup_->locator.view(), batch, lanes);
    for (Index i = 0; i < end - first; ++i)
      send_gaps(first + i, i, static_cast<Tries>(lanes.words[i / 2] >> i % 2 * kTries));
  }

  void prepare_tries(const LoneWord& word, Index u, Index place) {
    ConstraintTries& trial = trials_[place];
    const Index* const variables = setup_->code.graph().rows()[u].data();
    const int* const messages = &messages_[std::size_t{u} * inner_.length];
    const BitMatrix& columns = word.edges().columns();
    std::ranges::copy(word.syndromes()[u], syndrome_[0].begin());
    std::array<Index, kTriedBits + 1> least;  // magnitudes, with their coordinates below them
    least.fill(kNone);
    for (Index i = 0; i < inner_.length; ++i) {
      const int heard = trial.heard[i] = beliefs_[variables[i]] - messages[i];
      if (heard < 0) add_to(syndrome_[0], columns[i]);
      Index key = static_cast<Index>(std::min(std::abs(heard), 2 * kCertain)) * kernels::kMaxInnerLength + i;
      if (key >= least.back()) continue;
      for (Index& other : least) key = std::max(std::exchange(other, std::min(other, key)), key);
    }
    // The inner decoder of an extended code reaches its full radius only at one parity. So the tries that
    // have the other flip the next bit too.
    const Index bits = inner_.checks.rows();
    Tries turning = 0;
    if (inner_.bch && inner_.bch->extended) {
      turning = all_if(syndrome_.get(0, bits - 1) != (inner_.radius() % 2 != 0));
      for (const Tries flipping : kFlipping) turning ^= flipping;
    }
    std::ranges::fill(trial.changes, 0);
    trial.weakness = 0;
    std::array<Index, kTriedBits + 1> tried{};
    const Index count = std::min(kTriedBits + 1, inner_.length);
    for (Index j = 0; j < count; ++j) {
      tried[j] = least[j] % kernels::kMaxInnerLength;
      trial.changes[tried[j]] = j < kTriedBits ? kFlipping[j] : turning;
      trial.weakness += j < kTriedBits ? static_cast<int>(least[j] / kernels::kMaxInnerLength) : 0;
    }
    trial.satisfied = ~Tries{0};
    for (Index b = 0; b < bits; ++b) {
      Tries set = all_if(syndrome_.get(0, b));
      for (Index j = 0; j < count; ++j) set ^= trial.changes[tried[j]] & all_if(columns.get(tried[j], b));
      std::memcpy(piece(batch_.code().inner.slots + b, place), &set, sizeof set);
      trial.satisfied &= ~set;
    }
  }

  void send_gaps(Index u, Index place, Tries located) {
    ConstraintTries& trial = trials_[place];
    std::array<int, kTries> costs{};
    Tries candidates = trial.satisfied;
    for (Index i = 0; i < inner_.length; ++i) {
      Tries errors = 0;
      std::memcpy(&errors, piece(inner_.bch ? inner_.bch->elements[i] : i, place), sizeof errors);
      candidates |= errors & located;
      for (Tries rest = trial.changes[i] ^= errors & located; rest != 0; rest &= rest - 1)
        costs[std::countr_zero(rest)] += std::abs(trial.heard[i]);
    }
    const auto cheapest = [&](Tries among) {
      std::int64_t best = std::numeric_limits<std::int64_t>::max();
      for (; among != 0; among &= among - 1)
        best =
            std::min(best, std::int64_t{costs[std::countr_zero(among)]} * kTries + std::countr_zero(among));
      return best % kTries;
    };
    const std::int64_t best = cheapest(candidates);
    // These two are measured: the gap where no candidate disagrees, and the share of a gap that is passed on.
    const int unopposed =
        std::max((2 * trial.weakness - costs[best] + (kTypicalLevel << kLevelShift)) / 4, 0);
    const int sixteenths =
        18 / std::clamp(static_cast<int>(setup_->code.graph().variable_degrees().most), 2, 6);
    const Index* const variables = setup_->code.graph().rows()[u].data();
    int* const messages = &messages_[std::size_t{u} * inner_.length];
    for (Index i = 0; i < inner_.length; ++i) {
      const int heard = trial.heard[i];
      const bool changed = ((trial.changes[i] & candidates) >> best & 1) != 0;
      const Tries rivals = (trial.changes[i] ^ all_if(changed)) & candidates;
      const int sign = (heard < 0) != changed ? -1 : 1;
      const int gap = rivals != 0 ? sign * (costs[cheapest(rivals)] - costs[best]) - heard
                                  : (candidates != 0 ? sign * unopposed : 0);
      messages[i] = std::clamp(gap, -kLargestMessage, kLargestMessage) * sixteenths / 16;
      beliefs_[variables[i]] = heard + messages[i];
      is_wrong_[variables[i]] = sign < 0 ? 1 : 0;
    }
  }

  std::shared_ptr<const ChaseSetup> setup_;
  const InnerCode& inner_;
  Words batch_;  // only for the inner decoder's planes
  std::uint64_t* scratch_ = nullptr;
  Reliabilities reliabilities_;
  std::vector<int> beliefs_;
  std::vector<int> messages_;
  std::vector<std::uint8_t> is_wrong_;  // in the best candidate of its last constraint
  std::vector<Index> errors_;
  BitMatrix syndrome_;
  std::vector<ConstraintTries> trials_;
};

}  // namespace

Rule prepare_chase(const TannerCode& code, const DecoderOptions& options) {
  const auto setup = std::make_shared<const ChaseSetup>(code, options);
  return {.rounds = round_limit(code, options), .alone = [=]() -> LoneRule {
            return [chase = std::make_shared<Chase>(setup)](LoneWord& word) {
              chase->run(word);
              return true;
            };
          }};
}

}  // namespace tannery::detail
