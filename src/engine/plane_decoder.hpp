#pragma once

#include "batch/workers.hpp"
#include "engine/decode_plan.hpp"

namespace tannery::detail {

/// One thread's decoder for words that come and go as planes. No word leaves its batch: gathering would need
/// the transposition that the caller has saved.
class PlaneDecoder {
 public:
  explicit PlaneDecoder(const DecodePlan& plan);

  /// The transmitted positions of the received words go here.
  Planes& received() { return received_; }
  /// Decodes the first `count` lanes. `status` is null or has room for them.
  Summary decode(Index count, WordStatus* status);
  Planes& decoded() { return batch_.word; }

  /// All that for batches from `queue`, in the layout of Decoder::decode_sliced.
  Summary decode_groups(std::span<const std::uint64_t> in, std::span<std::uint64_t> out,
                        std::span<WordStatus> status, BatchQueue& queue);

 private:
  const DecodePlan& plan_;
  Batch batch_;
  Planes received_;
  std::vector<BatchRule> stages_;
};

}  // namespace tannery::detail
