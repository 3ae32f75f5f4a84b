#include "batch/backend.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace tannery {
namespace {

#if defined(TANNERY_HAS_avx2) || defined(TANNERY_HAS_avx512)
bool has_avx2() {
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt") &&
         __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
}
#endif

/// Null if this build or this CPU lacks it. The compiler is asked because xsimd 8 misreads some CPUs.
const kernels::Table* kernels_for(Isa isa) {
  if (isa == Isa::portable) return &kernels::portable::kTable;
#ifdef TANNERY_HAS_sse2
  if (isa == Isa::sse2) return &kernels::sse2::kTable;
#endif
#ifdef TANNERY_HAS_avx2
  if (isa == Isa::avx2 && has_avx2()) return &kernels::avx2::kTable;
#endif
#ifdef TANNERY_HAS_avx512
  if (isa == Isa::avx512 && has_avx2() && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl")) {
    return &kernels::avx512::kTable;
  }
#endif
#ifdef TANNERY_HAS_neon
  if (isa == Isa::neon) return &kernels::neon::kTable;
#endif
  return nullptr;
}

}  // namespace

std::string_view name(Isa isa) {
  constexpr std::array<std::string_view, detail::kIsas.size()> kNames = {"auto", "portable", "sse2",
                                                                         "avx2", "avx512",   "neon"};
  const auto index = static_cast<std::size_t>(isa);
  return index < kNames.size() ? kNames[index] : "unknown";
}

std::vector<Isa> usable_isas() {
  std::vector<Isa> usable;
  for (const Isa isa : detail::kIsas) {
    if (kernels_for(isa) != nullptr) usable.push_back(isa);
  }
  return usable;
}

namespace detail {

const kernels::Table& choose_kernels(Isa isa, Index length) {
  const std::vector<Isa> usable = usable_isas();
  if (isa == Isa::automatic) {
    // The widest, unless its batch of very long words would take too much memory.
    constexpr std::uint64_t kMaxBatchBits = std::uint64_t{1} << 30;
    isa = Isa::portable;
    for (const Isa wider : usable) {
      if (std::uint64_t{length} * kernels_for(wider)->lanes <= kMaxBatchBits) isa = wider;
    }
  }
  if (const kernels::Table* kernels = kernels_for(isa)) return *kernels;
  std::vector<std::string_view> names;
  for (const Isa other : usable) names.push_back(name(other));
  fail("this CPU cannot run the instruction set {}; it has {}", name(isa), fmt::join(names, ", "));
}

Isa isa_of(const kernels::Table& kernels) {
  return *std::ranges::find_if(kIsas, [&](Isa isa) { return name(isa) == kernels.name; });
}

}  // namespace detail
}  // namespace tannery
