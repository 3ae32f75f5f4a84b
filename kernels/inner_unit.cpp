// The kernels of one constraint, with a set for each field of a BCH code. The build compiles them once for
// each instruction set.
#include "kernels/any_inner.hpp"
#include "kernels/bch_many.hpp"
#include "kernels/bch_syndrome.hpp"
#include "kernels/bch_triple.hpp"
#include "kernels/inner_kernels.hpp"

namespace tannery::kernels::TANNERY_ISA {

template <int M>
InnerKernels kernels_from_field(const InnerView& inner) {
  if constexpr (M < kMaxFieldBits) {
    if (inner.field_bits != M) return kernels_from_field<M + 1>(inner);
  }
  if constexpr (M > 3) {
    if (inner.errors > kMostErrorsInClosedForm) return {many_syndromes<M>, locate_many<M>};
  }
  if constexpr (M > 2) {
    if (inner.errors == 3) return {bch_syndrome<M, 3>, locate_triple<M>};
    if (inner.errors == 2) return {bch_syndrome<M, 2>, locate_pair<M, 2>, correct_pair<M, 2>};
  }
  return {bch_syndrome<M, 1>, locate_pair<M, 1>, correct_pair<M, 1>};
}

InnerKernels inner_kernels(const InnerView& inner) {
  return inner.field_bits != 0 ? kernels_from_field<kMinFieldBits>(inner)
                               : InnerKernels{matrix_syndrome, locate_by_matrix};
}

}  // namespace tannery::kernels::TANNERY_ISA
