#pragma once

#include "batch/backend.hpp"
#include "batch/buffers.hpp"
#include "batch/planes.hpp"
#include "batch/pool.hpp"
#include "batch/workers.hpp"

namespace tannery::detail {

/// Turns packed items into others, a batch at a time on planes. Each thread has a Workspace.
template <class Workspace>
class Converter {
 public:
  /// The length of an item, and where it lies as planes.
  struct Side {
    Index bits;
    Planes Workspace::*planes;
  };

  /// For words of `length` bits.
  Converter(Index length, const EncoderOptions& options)
      : kernels_(choose_kernels(options.isa, length)), workers_(options.threads, options.callers_arena) {}

  /// `make(lanes)` returns a Workspace, and `step(kernels, workspace)` goes from one side to the other.
  template <class Make, class Step>
  void run(std::span<const std::uint8_t> in, Side from, std::span<std::uint8_t> out, Side to, Make make,
           Step step) const {
    if (overlap(in, out)) fail("the output overlaps the input");
    BatchQueue queue(in.size() / bytes_for(from.bits), kernels_.lanes);
    const auto work = [&](Workspace& planes) {
      PerLane<const std::uint8_t*> sources;
      PerLane<std::uint8_t*> targets;
      for (auto range = queue.take(); range.count != 0; range = queue.take()) {
        // Spare lanes repeat the last item, and write the same result over it.
        for (Index lane = 0; lane < kernels_.lanes; ++lane) {
          const std::size_t item = range.first + std::min(lane, range.count - 1);
          sources[lane] = &in[item * bytes_for(from.bits)];
          targets[lane] = &out[item * bytes_for(to.bits)];
        }
        kernels_.slice(sources.data(), from.bits, (planes.*from.planes).data());
        step(kernels_, planes);
        kernels_.unslice((planes.*to.planes).data(), to.bits, targets.data());
      }
    };
    workers_.run(queue, [&] {
      pool_.borrow([&] { return std::make_unique<Workspace>(make(kernels_.lanes)); }, work);
    });
  }

 private:
  const kernels::Table& kernels_;
  Workers workers_;
  mutable Pool<Workspace> pool_;
};

}  // namespace tannery::detail
