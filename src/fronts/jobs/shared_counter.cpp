#include "fronts/jobs/shared_counter.hpp"

#include "code/access.hpp"
#include "code/fingerprint.hpp"

namespace tannery::detail {

namespace {

struct CountOrder {
  std::uint64_t setup;
  Point point;
  std::uint64_t first;
  std::uint64_t words;
};

}  // namespace

SharedCounter::SharedCounter(const Code& code, const DecoderOptions& options, Ranks* ranks)
    : code_(code),
      options_(options),
      ranks_(ranks),
      setup_(fingerprint(tanner_code(code), options_)),
      source_(code, options_.seed, {options.threads, options.isa}) {}

const Experiment& SharedCounter::experiment(const Point& point) {
  if (!experiment_ || point != point_) experiment_.emplace(code_, source_, options_, point_ = point);
  return *experiment_;
}

std::vector<Counts> SharedCounter::count(const Point& point, std::uint64_t first, std::uint64_t words) {
  if (ranks_ == nullptr) return experiment(point).count(first, words);
  for (int rank = 1; rank < ranks_->size(); ++rank) {
    const std::uint64_t start = ranks_->share_start(rank, words);
    ranks_->send_value(
        rank, CountOrder{setup_, point, first + start, ranks_->share_start(rank + 1, words) - start});
  }
  std::vector<Counts> parts = experiment(point).count(first, ranks_->share_start(1, words));
  for (int rank = 1; rank < ranks_->size(); ++rank) {
    const auto more = ranks_->receive_value<std::uint64_t>(rank);
    parts.resize(parts.size() + more);
    ranks_->receive(rank, std::span(parts).last(more));
  }
  return parts;
}

void SharedCounter::serve() {
  while (ranks_->await_work()) {
    const auto order = ranks_->receive_value<CountOrder>(0);
    check_same_setup(setup_, order.setup);
    const std::vector<Counts> parts = experiment(order.point).count(order.first, order.words);
    ranks_->send_value(0, std::uint64_t{parts.size()});
    ranks_->send(0, std::span(parts));
  }
}

}  // namespace tannery::detail
