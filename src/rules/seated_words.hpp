// The memory of the rules that run in seats.
#pragma once

#include "base/packed.hpp"
#include "code/tanner_code.hpp"
#include "engine/rule.hpp"
#include "kernels/layers_api.hpp"

namespace tannery::detail {

/// Packed bits for each seat: a register for each of their bytes. `at` is the byte of it that a seat uses.
class SeatedBits {
 public:
  SeatedBits(Index bits, const kernels::Table& table)
      : count_(bytes_for(bits)), step_(table.lanes / 8), bytes_(count_ * step_) {}

  std::uint8_t* data() { return bytes_.data(); }
  void put(std::size_t at, const std::uint8_t* packed) { copy(packed, 1, &bytes_[at], step_, count_); }
  void get(std::size_t at, std::uint8_t* packed) const { copy(&bytes_[at], step_, packed, 1, count_); }

 private:
  static void copy(const std::uint8_t* from, std::size_t from_step, std::uint8_t* to, std::size_t to_step,
                   std::size_t count) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) to[i * to_step] = from[i * from_step];
  }

  std::size_t count_;
  std::size_t step_;
  AlignedVector<std::uint8_t> bytes_;
};

/// What min-sum and sum-product keep, in numbers of this type.
template <class Number>
class MessageSeats : public SeatRule {
 public:
  [[nodiscard]] Index seats() const final { return seats_; }
  bool leave(Index seat, std::uint8_t* errors) final {
    errors_.get(top_byte(seat), errors);
    return false;
  }

 protected:
  MessageSeats(const Graph& graph, const kernels::Table& table)
      : length_(graph.variables()),
        seats_(table.lanes / 8 / sizeof(Number)),
        syndromes_(graph.constraints(), table),
        errors_(length_, table),
        beliefs_(std::size_t{kernels::place(length_ + 15)} * seats_),
        messages_(std::size_t{graph.edges()} * seats_),
        scratch_(std::size_t{2} * graph.constraint_degrees().most * seats_),
        kept_(seats_) {}

  void put_syndrome(Index seat, const std::uint8_t* syndrome) { syndromes_.put(top_byte(seat), syndrome); }
  Number& belief(Index position, Index seat) {
    return beliefs_[std::size_t{kernels::place(position)} * seats_ + seat];
  }
  kernels::SeatsView view(std::uint64_t entered) {
    for (Index seat = 0; seat < seats_; ++seat) kept_[seat] = static_cast<Number>((entered >> seat & 1) - 1);
    const auto bytes = [](auto& numbers) { return reinterpret_cast<std::uint8_t*>(numbers.data()); };
    return {length_,      bytes(beliefs_), bytes(messages_), syndromes_.data(),
            bytes(kept_), errors_.data(),  bytes(scratch_)};
  }

 private:
  static std::size_t top_byte(Index seat) { return (seat + 1) * sizeof(Number) - 1; }

  Index length_;
  Index seats_;
  SeatedBits syndromes_;
  SeatedBits errors_;
  HugeVector<Number> beliefs_;
  HugeVector<Number> messages_;
  AlignedVector<Number> scratch_;
  AlignedVector<Number> kept_;
};

}  // namespace tannery::detail
