#pragma once

#include <optional>
#include <span>
#include <vector>

#include "batch/workers.hpp"
#include "engine/lone_port.hpp"
#include "engine/packed_port.hpp"

namespace tannery::detail {

/// One thread's share of a call with packed words. A word that is not written after its batch waits for a
/// stage, whether it was sorted there, left unfinished, or failed by the stage before. Waiting words are
/// gathered into later batches.
class DecodeWorker {
 public:
  DecodeWorker(const DecodePlan& plan, const kernels::Table& of_planes, const kernels::Table& of_seats);

  /// Allocates what such a call needs.
  void make_room(const DecodeCall& call, bool is_long);
  /// Unless the call `is_long`, a batch waits for its slowest word.
  Summary run(const DecodeCall& call, BatchQueue& queue, bool is_long);

 private:
  /// Returns false, having done nothing, if the words are too many for that.
  bool decode_each_alone(const DecodeCall& call);
  void decode_alone(const DecodeCall& call, std::size_t word);

  /// Has the checks on a batch fetch its output, and the next batch, unless they would outgrow the cache.
  void fetch_ahead(const DecodeCall& call, BatchQueue::Range present, BatchQueue::Range next);
  void decode_fresh(const DecodeCall& call, std::span<const Waiting> words, bool may_give_up);
  void decode_waiting(const DecodeCall& call, std::size_t stage, bool may_give_up);
  /// Runs a stage on some of the `known` lanes. The other known ones wait already.
  void finish(const DecodeCall& call, std::size_t stage, std::span<const Waiting> words, const Lanes& known,
              const Lanes& lanes, bool may_give_up);

  const DecodePlan& plan_;
  Index lanes_;
  Stages stages_;
  PackedPort port_;
  std::optional<LonePort> lone_port_;
  std::vector<WaitingWords> waiting_;  // by stage
  Summary summary_;
};

}  // namespace tannery::detail
