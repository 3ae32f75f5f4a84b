#pragma once

#include <span>

#include "batch/pool.hpp"
#include "engine/decode_worker.hpp"
#include "engine/plane_decoder.hpp"

namespace tannery::detail {

/// Shares the words of a call out among threads, each with a worker that outlasts the call.
class Engine {
 public:
  /// The plan outlives it.
  Engine(const DecodePlan& plan, const DecoderOptions& options);

  [[nodiscard]] unsigned threads() const { return workers_.threads(); }

  Summary decode(const DecodeCall& call) const;
  /// As Decoder::decode_sliced, with buffers that are checked already.
  Summary decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                        std::span<WordStatus> status) const;

 private:
  template <class Worker, class Make, class Run>
  Summary share_out(Pool<Worker>& pool, const BatchQueue& queue, Make make, Run run_worker) const;

  const DecodePlan& plan_;
  // For short calls with long words: the planes that move the least memory, and the widest seats that fit.
  const kernels::Table& narrow_planes_;
  const kernels::Table& wide_seats_;
  Workers workers_;
  mutable Pool<DecodeWorker> pool_;
  mutable Pool<DecodeWorker> narrow_pool_;
  mutable Pool<PlaneDecoder> sliced_pool_;
};

}  // namespace tannery::detail
