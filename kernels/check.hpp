// Checking every constraint of a batch.
#pragma once

#include "kernels/inner.hpp"
#include "kernels/walks.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Writes the syndrome of constraint u at `syndromes` + u x `step`.
[[gnu::flatten]] inline Lanes check_all(const CodeView& code, const BatchView& batch, Plane* syndromes,
                                        std::size_t step, Index* counts) {
  if (code.parity && counts == nullptr) {
    const Plane* const word = planes_at(batch.word);
    const std::uint64_t* const wanted = batch.wanted;
    Plane open = Plane::zero();
    Fetcher fetcher(batch);
    for_each_check(code, [&](Index u, const Offset* variables, auto degree) {
      fetcher.during(degree);
      open |= syndromes[u * step] =
          wanted_of(wanted, u) ^ sum_of(variables, degree, [&](Offset p) { return at(word, p); });
    });
    return to_lanes(open);
  }
  const InnerDecoder inner(code, batch);
  Counter unsatisfied(code.constraints.count);
  Plane open = Plane::zero();
  for (Index u = 0; u < code.constraints.count; ++u) {
    const Plane here = inner.check(u, syndromes + u * step);
    open |= here;
    if (counts != nullptr) unsatisfied.add(here);
  }
  if (counts != nullptr) unsatisfied.read(counts);
  return to_lanes(open);
}

/// Returns the lanes that are not codewords. `counts`, unless null, gets each lane's |U|.
inline Lanes check(const CodeView& code, const BatchView& batch, Index* counts) {
  return check_all(code, batch, planes_at(batch.scratch), 0, counts);
}

/// The same, and keeps every constraint's syndrome in the batch.
inline Lanes store_syndromes(const CodeView& code, const BatchView& batch, Index* counts) {
  return check_all(code, batch, planes_at(batch.syndromes), code.inner.syndrome_bits, counts);
}

/// Decodes the syndromes in the batch's scratch, which are not zero in `lanes`, to the errors beside them.
/// Returns the lanes in which those hold.
inline Lanes locate(const CodeView& code, const LocatorView& locator, const BatchView& batch,
                    const Lanes& lanes) {
  return to_lanes(InnerDecoder(code, batch).locate(locator, to_plane(lanes)));
}

/// Moves stored syndromes to where unslicing packs them: a parity check's as a bit of a word, and any other's
/// in whole bytes, lowest bit first. It clears the bits between.
inline void spread_syndromes(const CodeView& code, const std::uint64_t* syndromes, std::uint64_t* planes) {
  const Plane* from = planes_at(syndromes);
  const Index bits = code.inner.syndrome_bits;
  for (Index u = 0, at = 0; u < code.constraints.count; ++u, from += bits) {
    if (code.parity) planes_at(planes)[place(u)] = *from;
    for (Index first = 0; !code.parity && first < bits; first += 8, at += 8) {
      Plane* const byte = planes_at(planes) + place(at);
      for (Index b = 0; b < 8; ++b) byte[7 - b] = first + b < bits ? from[first + b] : Plane::zero();
    }
  }
}

}  // namespace tannery::kernels::TANNERY_ISA
