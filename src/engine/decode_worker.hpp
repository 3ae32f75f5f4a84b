#pragma once

#include <span>
#include <vector>

#include "batch/workers.hpp"
#include "engine/decode_plan.hpp"

namespace tannery::detail {

/// The buffers of one call, already checked.
struct DecodeCall {
  const std::uint8_t* received;
  std::uint8_t* decoded;
  WordStatus* status;            ///< may be null
  const std::uint8_t* erasures;  ///< may be null, and then the next two are not used
  const kernels::LocatorView* erasure_locator;
  Index idle_limit;
};

/// One thread's share of a call: slices words, runs the stages, and writes words and status. The words that
/// a stage defers or leaves to the next are gathered into later batches, and start again from what was
/// received. Those that it parks are gathered too, and go on from where they were.
class DecodeWorker {
 public:
  DecodeWorker(const DecodePlan& plan, const kernels::Table& kernels);

  Summary run(const DecodeCall& call, BatchQueue& queue, bool may_defer);

 private:
  struct Waiting {
    std::size_t word;
    Index rounds;  ///< spent in earlier stages, or before it was parked
  };
  struct Stage {
    BatchRule rule;
    std::vector<Waiting> fresh;
    std::vector<Waiting> slow;  ///< deferred once already
  };

  void decode_waiting(const DecodeCall& call, std::size_t at_least, bool may_defer);
  void decode_parked(const DecodeCall& call, std::size_t at_least, bool may_defer);
  /// `attempts` is null, or holds the words as they were parked.
  void decode(const DecodeCall& call, std::size_t stage, std::span<const Waiting> words, bool may_defer,
              const std::uint8_t* attempts = nullptr);
  void slice_words(const DecodeCall& call, std::span<const Waiting> words, const std::uint8_t* attempts);
  void slice_erasures(const DecodeCall& call, std::span<const Waiting> words);
  void write_words(const DecodeCall& call, std::span<const Waiting> words, const Lanes& done);

  const DecodePlan& plan_;
  std::size_t bytes_;
  Batch batch_;
  std::vector<Stage> stages_;
  std::vector<Waiting> parked_;
  AlignedVector<std::uint8_t> attempts_;  // the bits of the parked words
  PerLane<const std::uint8_t*> received_{};
  PerLane<Index> flips_{};
  AlignedVector<std::uint8_t> unwanted_;  // where the lanes go that are not written
  AlignedVector<std::uint8_t> staged_;    // copies of received words that cannot be used as they lie
  Summary summary_;
};

}  // namespace tannery::detail
