#include "engine/stages.hpp"

#include "engine/erasures.hpp"

namespace tannery::detail {
namespace {

/// Whether so many words of a batch go one by one.
bool goes_alone(const Rule& rule, Index words) {
  // The planes are there already, so only a much wider rule is worth leaving.
  return rule.alone && !rule.on_planes && (!rule.in_seats || words <= rule.most_alone);
}

}  // namespace

Stages::Stages(const DecodePlan& plan, const kernels::Table& of_planes, const kernels::Table& of_seats)
    : plan_(plan),
      seat_kernels_(of_seats),
      words_(of_planes, plan.layout.view(), plan.length),
      in_seats_(plan.stages.size()),
      alone_(plan.stages.size()),
      starting_(plan.stages.size()) {
  // What a late stage needs is made now, so that later calls allocate nothing, unless it would be large.
  constexpr Index kFewEdges = 1 << 22;
  constexpr Index kFewSeatedEdges = 1 << 17;
  for (std::size_t stage = 0; stage < plan.stages.size(); ++stage) {
    const Rule& rule = plan.stages[stage];
    on_planes_.push_back(rule.on_planes ? rule.on_planes(words_) : PlaneRule());
    if (rule.in_seats && plan.code.graph().edges() <= kFewSeatedEdges && !goes_alone(rule, of_planes.lanes))
      in_seats(stage);
    if (rule.most_unsatisfied != kNone) words_.need_syndromes();
    if (!rule.alone || plan.code.graph().edges() > kFewEdges) continue;
    alone(stage);
    if (goes_alone(rule, 1)) lone_lanes();
  }
}

const LoneRule& Stages::alone(std::size_t stage) {
  if (!alone_[stage]) alone_[stage] = plan_.stages[stage].alone();
  return alone_[stage];
}

LoneLanes& Stages::lone_lanes() {
  return lone_lanes_ ? *lone_lanes_ : lone_lanes_.emplace(plan_.code, plan_.edges(), words_, plan_.kernels);
}

SeatRule& Stages::in_seats(std::size_t stage) {
  if (!seats_) seats_.emplace(plan_.code, words_);
  if (!in_seats_[stage]) in_seats_[stage] = plan_.stages[stage].in_seats(seat_kernels_, words_.code());
  return *in_seats_[stage];
}

void Stages::start(const Heard* heard, Planes* wanted) {
  words_.set_heard(heard);
  words_.set_wanted(wanted != nullptr ? wanted->data() : nullptr);
  words_.rounds().clear();
  words_.set_resumed({});
  const PlaneSums& punctured = plan_.punctured;
  Planes& planes = words_.planes();
  if (wanted == nullptr) return punctured.run(words_.kernels(), planes, planes);
  kernels::ListsView one = view_of(punctured.sources);
  one.count = 1;
  for (std::size_t i = 0; i < punctured.targets.size(); ++i, ++one.starts) {
    words_.kernels().sum_lists(one, planes.data(), &punctured.targets[i], planes.data());
    planes.add(punctured.targets[i], wanted->plane(kernels::place(plan_.code.puncturing().checks()[i])));
  }
}

Lanes Stages::solvable(const Lanes& lanes) {
  if (!words_.code().parity) words_.planes().clear();  // peeling goes the same way whatever the bits are
  words_.set_wanted(nullptr);
  words_.rounds().clear();
  return fill_within(lanes, kNone);
}

Lanes Stages::fill_within(const Lanes& lanes, Index rounds) {
  if (const std::vector<Index>& punctured = plan_.punctured.targets; !punctured.empty()) {
    // In a word with erasures, what was solved for the punctured variables does not hold.
    for (const Index plane : punctured) words_.erased().clear(plane);
    const Lanes with_erasures = words_.kernels().with_erasures(words_.code(), words_.view());
    for (const Index plane : punctured) words_.erased().assign(plane, with_erasures);
  }
  words_.rounds().allow(kNone, rounds);
  return fill_erasures(words_, plan_.erasure_locator(), lanes, plan_.idle_rounds);
}

std::span<const Lanes> Stages::sort(const Lanes& lanes) {
  std::ranges::fill(starting_, Lanes{});
  const bool sorts = plan_.stages[0].most_unsatisfied != kNone;
  const Lanes open = sorts ? words_.store_syndromes(lanes) : lanes;
  Lanes rest = open;
  for (std::size_t stage = 0; any(rest); ++stage) {
    const Index most = plan_.stages[stage].most_unsatisfied;
    const Index checks = words_.code().constraints.count;
    const Lanes heavier = most >= checks || stage + 1 == starting_.size()
                              ? Lanes{}
                              : words_.kernels().count_above(words_.syndromes().data(), checks, most);
    starting_[stage] = rest - heavier;
    rest = rest & heavier;
  }
  Lanes& most_numerous =
      *std::ranges::max_element(starting_, {}, [](const Lanes& each) { return count(each); });
  most_numerous = most_numerous | (lanes - open);
  return starting_;
}

Outcome Stages::run(std::size_t stage, const Lanes& lanes, Patience patience) {
  if (!any(lanes)) return {};
  const Rule& rule = plan_.stages[stage];
  words_.give(lanes);
  if (goes_alone(rule, count(lanes))) return {.failed = lone_lanes().run(words_, lanes, alone(stage))};
  if (rule.on_planes) return on_planes_[stage](words_, patience);
  SeatRule& seated = in_seats(stage);
  return seats_->run(words_, seated, patience);  // NOLINT(bugprone-unchecked-optional-access)
}

Lanes Stages::passed_on(std::size_t stage, const Lanes& failed) {
  if (stage + 1 == plan_.stages.size()) return {};
  return lanes_where(failed, [&](Index lane) { return words_.rounds().spent(lane) < plan_.max_rounds; });
}

WordStatus Stages::status_of(Index lane, const Lanes& failed, Index flips) {
  return status_after(words_.rounds().spent(lane), has(failed, lane), flips);
}

Summary Stages::summary_of(const Lanes& done, const Lanes& failed) {
  const Lanes decoded = done - failed;
  Index clean = 0;
  for_each_lane(decoded, [&](Index lane) { clean += Index{words_.rounds().spent(lane) == 0}; });
  return {.clean = clean, .corrected = count(decoded) - clean, .failed = count(done - decoded)};
}

}  // namespace tannery::detail
