// Slicing and unslicing: packed words to planes and back, a square tile of kLanes bits at a time.
// A tile is transposed in two passes: the bits of each byte across 8 words, then the bytes.
#pragma once

#include "kernels/plane.hpp"

namespace tannery::kernels::TANNERY_ISA {

/// Transposes the 8 x 8 matrices of `Width`-bit cells that lie across eight registers.
template <int Width>
TANNERY_INLINE void transpose_cells(Plane (&rows)[8]) {
  TANNERY_UNROLL
  for (int step = 1; step < 8; step *= 2) {
    const int shift = Width * step;
    const Plane low = Plane::repeat(~std::uint64_t{0} / ((std::uint64_t{1} << shift) + 1));
    TANNERY_UNROLL
    for (int i = 0; i < 8; ++i) {
      if ((i & step) != 0) continue;
      const Plane a = rows[i];
      const Plane b = rows[i + step];
      if constexpr (kHasTernaryLogic) {
        rows[i] = select(low, a, b << shift);
        rows[i + step] = select(low, a >> shift, b);
      } else {
        const Plane change = (a >> shift ^ b) & low;
        rows[i] = a ^ change << shift;
        rows[i + step] = b ^ change;
      }
    }
  }
}

/// Transposes the N x N matrices of pieces that lie across N registers, by log2(N) perfect shuffles.
template <class Element, int Piece, int N>
TANNERY_INLINE void transpose_pieces(Plane (&rows)[N]) {
  TANNERY_UNROLL
  for (int step = 1; step < N; step *= 2) {
    Plane next[N];
    TANNERY_UNROLL
    for (int i = 0; i < N; i += 2) {
      next[i] = zip<Element, Piece, Piece * N, 0>(rows[i / 2], rows[(i + N) / 2]);
      next[i + 1] = zip<Element, Piece, Piece * N, 1>(rows[i / 2], rows[(i + N) / 2]);
    }
    TANNERY_UNROLL
    for (int i = 0; i < N; ++i) rows[i] = next[i];
  }
}

/// Applies `change` in registers to the planes of N variables, `step` apart from `first`.
template <int N, class Change>
TANNERY_INLINE void in_registers(Plane* tile, Index first, Index step, Change change) {
  Plane rows[N];
  TANNERY_UNROLL
  for (Index i = 0; i < N; ++i) rows[i] = tile[place(first + i * step)];
  change(rows);
  TANNERY_UNROLL
  for (Index i = 0; i < N; ++i) tile[place(first + i * step)] = rows[i];
}

/// Transposes the square of bytes in every eighth plane of a tile. It is its own inverse.
template <Index Bytes = kPlaneBytes>
TANNERY_INLINE void transpose_bytes(Plane* tile) {
  if constexpr (Bytes == 8) {
    in_registers<8>(tile, 0, 8, [](auto& rows) { transpose_cells<8>(rows); });
  } else {
    for (Index block = 0; block < Bytes / 16; ++block) {
      in_registers<16>(tile + place(block * 128), 0, 8,
                       [](auto& rows) { transpose_pieces<std::uint8_t, 1>(rows); });
    }
    if constexpr (Bytes > 16) {
      for (Index row = 0; row < 16; ++row) {
        in_registers<Bytes / 16>(tile + place(row * 8), 0, 128,
                                 [](auto& rows) { transpose_pieces<std::uint64_t, 2>(rows); });
      }
    }
  }
}

[[gnu::noinline, gnu::flatten]] inline void transpose_bytes_of_tiles(Plane* planes, Index begin, Index end) {
  for (Index first = begin; first < end; first += kLanes) {
    for (Index bit = 0; bit < 8; ++bit) transpose_bytes(planes + place(first) + bit);
  }
}

/// Words this far ahead are prefetched: eight interleaved streams in one page defeat the CPU's own guesses.
inline constexpr Index kPrefetchLanes = 16;

/// Long words go a stretch at a time, so that the second pass finds the planes in the cache.
inline constexpr Index kStretchBytes = 4096;

inline Index stretch_end(Index first, Index bytes) {
  return bytes - first > kStretchBytes ? first + kStretchBytes : bytes;
}

/// Calls `use(at, is_whole)` for each register's worth of the bytes from `first` up to `end`.
template <class Use>
TANNERY_INLINE void for_each_piece(std::size_t first, std::size_t end, Use use) {
  for (; first + kPlaneBytes <= end; first += kPlaneBytes) use(first, std::true_type{});
  if (first < end) use(first, std::false_type{});
}

template <int ForWriting>
TANNERY_INLINE void prefetch_words(const std::uint8_t* const* words, Index lane, std::size_t at) {
  TANNERY_UNROLL
  for (Index i = 0; i < 8; ++i)
    __builtin_prefetch(words[(lane + kPrefetchLanes) % kLanes + i] + at, ForWriting);
}

/// A stretch is the bytes of each word from `first` up to `end`.
[[gnu::flatten]] inline void slice_stretch(const std::uint8_t* const* words, Index first, Index end,
                                           Plane* planes) {
  for (Index lane = 0; lane < kLanes; lane += 8) {
    const std::uint8_t* eight[8];
    for (Index i = 0; i < 8; ++i) eight[i] = words[lane + i];
    for_each_piece(first, end, [&](std::size_t at, auto is_whole) {
      if (at % 64 == 0) prefetch_words<0>(words, lane, at);
      Plane rows[8];
      TANNERY_UNROLL
      for (Index i = 0; i < 8; ++i)
        rows[i] = is_whole ? Plane::load(eight[i] + at) : load_first(eight[i] + at, end - at);
      transpose_cells<1>(rows);
      Plane* to = planes + place(at * 8 + lane);
      TANNERY_UNROLL
      for (Index i = 0; i < 8; ++i) to[i] = rows[7 - i];  // a byte's top bit comes first
    });
  }
  transpose_bytes_of_tiles(planes, first * 8, end * 8);
}

[[gnu::flatten]] inline void unslice_stretch(Plane* planes, Index first, Index end,
                                             std::uint8_t* const* words) {
  transpose_bytes_of_tiles(planes, first * 8, end * 8);
  for (Index lane = 0; lane < kLanes; lane += 8) {
    std::uint8_t* eight[8];
    for (Index i = 0; i < 8; ++i) eight[i] = words[lane + i];
    for_each_piece(first, end, [&](std::size_t at, auto is_whole) {
      if (at % 64 == 0) prefetch_words<1>(words, lane, at);
      const Plane* from = planes + place(at * 8 + lane);
      Plane rows[8];
      TANNERY_UNROLL
      for (Index i = 0; i < 8; ++i) rows[7 - i] = from[i];
      transpose_cells<1>(rows);
      TANNERY_UNROLL
      for (Index i = 0; i < 8; ++i)
        is_whole ? rows[i].store(eight[i] + at) : store_first(rows[i], eight[i] + at, end - at);
    });
  }
}

/// Turns kLanes packed words of `bits` bits into planes: bit v of word i becomes lane i of plane place(v).
/// `planes` has room for whole tiles.
inline void slice(const std::uint8_t* const* words, Index bits, std::uint64_t* planes) {
  const Index bytes = (bits + 7) / 8;
  for (Index first = 0; first < bytes; first += kStretchBytes)
    slice_stretch(words, first, stretch_end(first, bytes), planes_at(planes));
}

/// The inverse of `slice`, with padding bits written as 0. It leaves the planes scrambled.
inline void unslice(std::uint64_t* planes, Index bits, std::uint8_t* const* words) {
  const Index bytes = (bits + 7) / 8;
  for (Index v = bits; v < bytes * 8; ++v) planes_at(planes)[place(v)] = Plane::zero();
  for (Index first = 0; first < bytes; first += kStretchBytes)
    unslice_stretch(planes_at(planes), first, stretch_end(first, bytes), words);
}

}  // namespace tannery::kernels::TANNERY_ISA
