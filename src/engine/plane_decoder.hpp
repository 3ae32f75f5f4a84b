#pragma once

#include <optional>

#include "batch/packed_lanes.hpp"
#include "batch/workers.hpp"
#include "engine/stages.hpp"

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
  Planes& decoded() { return stages_.words().planes(); }

  /// Shaped like received(), with a 1 for each unknown bit. Decoding leaves it as it is.
  Planes& erased();
  /// As decode(), with those. It clears the erased bits of received().
  Summary decode_with_erasures(Index count, WordStatus* status);

  /// Batches from `queue`, in the layout of Decoder::decode_sliced.
  Summary decode_groups(std::span<const std::uint64_t> in, std::span<std::uint64_t> out,
                        std::span<WordStatus> status, BatchQueue& queue);

 private:
  /// A later stage starts again from `start`.
  Summary run_stages(Index count, const Lanes& known, const Planes& start, WordStatus* status);

  const DecodePlan& plan_;
  Stages stages_;
  Planes received_;
  Planes erased_;
  Planes filled_;
  std::optional<PackedLanes> marks_;
};

}  // namespace tannery::detail
