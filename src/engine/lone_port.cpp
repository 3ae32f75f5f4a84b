#include "engine/lone_port.hpp"

#include <cstring>

#include "base/packed.hpp"

namespace tannery::detail {

LonePort::LonePort(const DecodePlan& plan)
    : plan_(plan),
      word_(plan.edges(), plan.kernels),
      bits_((plan.length + 63) / 64),
      bytes_(plan.layout.view().parity ? kernels::place(plan.length + 8) : 0) {}

void LonePort::load(const std::uint8_t* received, const std::uint8_t* wanted) {
  auto* const packed = reinterpret_cast<std::uint8_t*>(bits_.data());
  bits_.back() = 0;
  std::memcpy(packed, received, bytes_for(plan_.transmitted));
  clear_padding(packed, plan_.transmitted);
  word_.load([&](BitMatrix& syndromes) {
    if (plan_.layout.view().parity) return parity_syndromes(packed, wanted, syndromes);
    const std::size_t size = syndromes.rows() * syndromes.row_words();
    std::fill_n(syndromes[0].data(), size, 0);
    const EdgeTable& edges = word_.edges();
    if (syndromes.row_words() == 1)
      return plan_.kernels.add_columns_of_ones(edges.view(), bits_.data(), plan_.length, syndromes[0].data());
    for_each_one(bits_, [&](Index bit) {
      for (const auto [u, i] : edges.of(bit ^ 7))
        add_to(syndromes[u], edges.columns()[i]);  // the top bit is first
    });
  });
}

void LonePort::parity_syndromes(const std::uint8_t* received, const std::uint8_t* wanted,
                                BitMatrix& syndromes) {
  for (Index v = 0; v < plan_.transmitted; v += 8) {
    const std::uint64_t eight = received[v / 8] * 0x8040201008040201U >> 7 & 0x0101010101010101U;
    std::memcpy(&bytes_[kernels::place(v)], &eight, 8);
  }
  const auto sum_of = [bytes = bytes_.data()](const auto* plane, const auto* end) {
    const auto bit = [=]<class Plane>(Plane p) {
      if constexpr (std::is_same_v<Plane, Index>)
        return bytes[p];
      else
        return bytes[kernels::index_of(p)];
    };
    Index sum = 0;
    for (; end - plane >= 4; plane += 4) sum ^= bit(plane[0]) ^ bit(plane[1]) ^ bit(plane[2]) ^ bit(plane[3]);
    for (; plane != end; ++plane) sum ^= bit(*plane);
    return static_cast<std::uint8_t>(sum);
  };
  const PlaneSums& punctured = plan_.punctured;
  for (Index i = 0; i < punctured.targets.size(); ++i) {
    const std::span<const Index> sources = punctured.sources[i];
    bytes_[punctured.targets[i]] = sum_of(sources.data(), sources.data() + sources.size());
    if (wanted != nullptr && get_bit(wanted, plan_.code.puncturing().checks()[i]))
      bytes_[punctured.targets[i]] ^= 1;
  }
  const kernels::SlotsView checks = plan_.layout.view().constraints;
  std::uint64_t* const to = syndromes[0].data();
  for (Index u = 0; u < checks.count; ++u)
    to[u] = sum_of(checks.entries + checks.starts[u], checks.entries + checks.starts[u + 1]);
  for (Index u = 0; wanted != nullptr && u < checks.count; ++u) to[u] ^= get_bit(wanted, u) ? 1 : 0;
}

Index LonePort::store(const std::uint8_t* received, std::uint8_t* decoded) {
  auto* const packed = reinterpret_cast<std::uint8_t*>(bits_.data());
  for (const Index v : word_.flips()) flip_bit(packed, plan_.code.puncturing().position(v));
  clear_padding(packed, plan_.transmitted);
  const Index distance = plan_.kernels.distance(received, packed, plan_.transmitted);
  std::memcpy(decoded, packed, bytes_for(plan_.transmitted));
  return distance;
}

}  // namespace tannery::detail
