// What the library sees of the kernels: plain views of its tables, and one table of functions for each
// instruction set. Nothing here owns memory or has out-of-line code, because the units that include it are
// compiled with different instruction sets and the linker keeps any one copy of a shared function.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tannery::kernels {

using Index = std::uint32_t;

inline constexpr Index kMaxLanes = 512;
/// A batch of words larger than this is taken to lie outside the cache.
inline constexpr Index kCachedBytes = 4 << 20;
inline constexpr Index kMaxInnerLength = 1024;
/// BCH codes of up to this many errors are solved directly, and the others by Berlekamp and Massey's
/// algorithm.
inline constexpr Index kMostErrorsInClosedForm = 3;
/// The field polynomial of GF(2^m), by m.
inline constexpr Index kFieldPolynomials[] = {0, 0, 0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11D, 0x211, 0x409};
inline constexpr Index kMinFieldBits = 2;
inline constexpr Index kMaxFieldBits = 10;

/// The plane that holds a variable. A gap after every 64 keeps power-of-two strides, which grids and the
/// transposition both have, from landing in one cache set.
[[gnu::always_inline]] constexpr Index place(Index variable) { return variable + variable / 64; }
[[gnu::always_inline]] constexpr Index variable_at(Index plane) { return plane - plane / 65; }
/// The first gap. It is always zero, and stands in for the coordinates that a shortened inner code lacks.
inline constexpr Index kZeroPlane = 64;

/// Eight times an index. An address can scale that to any register's size, so a gather needs no shift.
enum class Offset : Index {};
[[gnu::always_inline]] constexpr Offset offset_of(Index index) { return Offset{8 * index}; }
[[gnu::always_inline]] constexpr Index index_of(Offset offset) { return static_cast<Index>(offset) / 8; }

/// One bit for each lane. A back end with fewer lanes uses the first ones and leaves the rest zero.
/// It is not over-aligned, because GCC 12 misaligns such a result where the caller discards it.
struct Lanes {
  std::uint64_t words[kMaxLanes / 64];
};

/// Lists laid end to end: list i is entries[starts[i]] up to entries[starts[i + 1]].
struct ListsView {
  Index count;
  const Index* starts;
  const Index* entries;
};

/// The plane in each slot of each constraint, laid out as lists are.
struct SlotsView {
  Index count;
  const Index* starts;
  const Offset* entries;
};

/// An inner code other than parity. A constraint's neighbours sit in slots: in a BCH code a slot is the
/// coordinate's field element, with the extension bit in slot 0; otherwise it is the coordinate itself.
struct InnerView {
  Index length;
  Index slots;
  Index syndrome_bits;
  Index distance;
  Index field_bits;  ///< 0 unless this is a BCH code
  Index errors;      ///< the BCH code's T
  bool extended;
  const Index* missing;  ///< nonzero slots that shortening left out
  Index missing_count;
  /// By slot z, the logarithm of 1 / z. The field's order stands for slot 0 and for the missing ones.
  const std::uint16_t* inverse_logs;
  /// What each syndrome bit is the sum of: coordinates, or in a BCH code, slots of the Moebius transform.
  ListsView checks;
};

/// Variables of a parity code that follow each other and have the same degree.
struct DegreeRun {
  Index degree;
  Index count;
};

struct CodeView {
  Index planes;  ///< one past the last variable's plane
  SlotsView constraints;
  bool parity;
  InnerView inner;
  const std::uint16_t* ascending;  ///< each constraint's `inner.length` slots, by variable index
  Index vote_bits;                 ///< planes in a variable's vote counter
  const Offset* records;  ///< in a parity code, for each variable with constraints: its plane, then those
  const DegreeRun* runs;
  Index run_count;
};

/// An information set of a short code, with guesses at the errors on it.
struct TrapView {
  ListsView reduction;  ///< the syndrome's bits in each row of the systematic form
  const Index* pivots;  ///< each row's coordinate outside the set
  Index guesses;
  const std::uint8_t* picks;  ///< by guess, for each of trap_rows(): 2 x the row, + 1 if the guess turns it
  const std::uint8_t* spare;  ///< by guess: the radius, less its weight
  ListsView changes;          ///< by coordinate: the guesses that hold it, or that turn its row
};
inline constexpr Index kMostTrapRows = 32;
inline constexpr Index kMostGuesses = 256;
[[gnu::always_inline]] constexpr Index trap_rows(Index rows) {
  return rows <= 12 ? 12 : (rows <= 20 ? 20 : kMostTrapRows);
}

/// How far from an inner codeword a constraint may be corrected, and how, unless it is of a BCH code.
struct LocatorView {
  Index radius;
  /// Writes the wrong coordinates of one nonzero syndrome and returns how many; 0 if none is in range.
  Index (*locate)(const void* context, const std::uint64_t* syndrome, Index* coordinates);
  const void* context;
  /// For more lanes than `most_by_lane`.
  const TrapView* traps;
  Index trap_count;
  Index most_by_lane;
};

/// The planes that locating errors needs beside one constraint's errors and syndrome.
[[gnu::always_inline]] constexpr std::size_t work_planes(const InnerView& inner) {
  return inner.errors <= kMostErrorsInClosedForm
             ? 0
             : std::size_t{inner.errors + 1} * (inner.slots + 5 * inner.field_bits + 1);
}

/// Memory that the worker needs once the rule is done: its next words, and the place of the present ones.
struct Ahead {
  const std::uint8_t* input;
  const std::uint8_t* output;
  std::size_t size;  ///< of both
  std::size_t done;
};

/// What the iterated rule knows, from round to round, of the constraints that need no check.
struct Turns {
  /// How many in a row have passed since a change that was not marked. Until all have, each needs one.
  Index settled = 0;
  /// Null, or a byte for each constraint that a marked change has touched; all zero at the start.
  std::uint8_t* marks = nullptr;
  ListsView columns = {};  ///< with marks: each variable's constraints
  Index degree = 0;        ///< of every variable; 0 if they differ
};

/// The iterated rule's count of flips, in the lanes where its first `rows` constraints made at most `early`.
struct Watch {
  Index rows;  ///< 0 after the first round
  Index early;
  Index far;
  Index width;  ///< the count's planes, of which the last says that it ran over
  std::uint64_t* flips;
  Lanes lanes;      ///< those that are still watched
  Lanes moved_far;  ///< and have had `far` flips
};

/// The planes of one batch, each array aligned to 64 bytes.
struct BatchView {
  std::uint64_t* word;
  std::uint64_t* erased;         ///< shaped like the word
  std::uint64_t* votes;          ///< `vote_bits` for each plane of the word
  std::uint64_t* syndromes;      ///< `syndrome_bits` for each constraint
  std::uint64_t* scratch;        ///< twice: one constraint's errors (`slots`), then its syndrome
  std::uint64_t* lane_syndrome;  ///< not planes: one lane's syndrome, packed
  std::uint64_t* work;           ///< work_planes()
  Ahead* ahead;
  const std::uint64_t* wanted;  ///< null, or the value that each parity check should have, as sliced bits
};

/// A variable flips if `constraint` votes for it from a distance of at most `reach`.
struct WeightCoin {
  Index constraint;
  Index reach;
};

/// What a round on erasures did: the lanes that it changed, and those of them in which it filled a bit.
struct Filling {
  Lanes changed;
  Lanes filled;
};

/// Gradient descent's weights. Heavy: w = 2, with a momentum of 2 and then 1. Light: w = 1, with 1.
enum class Descent { light, heavy };
inline constexpr Index kGradientPlanes = 3;

/// A dense binary matrix cut up for the method of four Russians: for each run of kDenseRun columns and each
/// row, kDenseTables digits of kDenseDigit bits.
struct DenseView {
  Index rows;
  Index columns;
  const std::uint8_t* digits;
};
inline constexpr Index kDenseDigit = 6;
inline constexpr Index kDenseTables = 4;
inline constexpr Index kDenseRun = kDenseDigit * kDenseTables;

/// A variable's place in one of its constraints.
struct Edge {
  Index constraint;
  Index coordinate;
};

struct EdgesView {
  const Edge* edges;             ///< by variable
  const Index* starts;           ///< of each variable's
  Index degree;                  ///< of every variable; 0 if they differ
  const std::uint64_t* columns;  ///< the syndrome of each coordinate
};

/// An error of weight 2, or with the same coordinate twice, of weight 1.
struct ErrorsAt {
  std::uint64_t syndrome;
  std::uint16_t first;
  std::uint16_t second;
};

/// Gives the one such error that can have a syndrome, by its lowest bits and its top one.
struct PairsView {
  const ErrorsAt* pairs;
  std::uint64_t low_bits;
  std::uint64_t top_bit;

  [[nodiscard, gnu::always_inline]] std::size_t key_of(std::uint64_t syndrome) const {
    return 2 * (syndrome & low_bits) + (syndrome >= top_bit ? 1 : 0);
  }
  [[gnu::always_inline]] const ErrorsAt& operator[](std::uint64_t syndrome) const {
    return pairs[key_of(syndrome)];
  }
};

/// One word alone, whose constraints vote for the lowest variable of such an error.
struct VotesView {
  EdgesView edges;
  const Index* rows;  ///< each constraint's `length` variables
  Index length;
  PairsView pairs;
  Index constraints;  ///< rounded up to a multiple of 64
  Index most_votes;   ///< c
  // Each has a number for every constraint, and is aligned to 64 bytes.
  void* syndromes;
  void* best;
  void* trial;
  void* listed;         ///< with room for 8 more
  std::uint8_t* tally;  ///< by variable; zero between steps
  Index* voted;
  std::uint8_t* received;  ///< beside `voted`, with room for 64 more
};
inline constexpr Index kMostTallied = 255;

struct BestFlip {
  Index m;
  Index size;  ///< of S_m
  Index unsatisfied;
};

struct LoneVotes {
  void (*load)(const VotesView&, const std::uint64_t* syndromes, Index count);
  Index (*cast_votes)(const VotesView&);
  BestFlip (*best_flip)(VotesView&, Index unsatisfied, Index* flips);
  Index (*flip_listed)(const VotesView&, const Index* variables, Index count);
};

/// Each function is described where it is defined.
struct Table {
  const char* name;
  Index lanes;

  // transpose.hpp
  void (*slice)(const std::uint8_t* const* words, Index bits, std::uint64_t* planes);
  void (*unslice)(std::uint64_t* planes, Index bits, std::uint8_t* const* words);
  // distance.hpp
  Index (*distance)(const std::uint8_t* a, const std::uint8_t* b, Index bits);
  void (*count_differences)(const std::uint64_t* a, const std::uint64_t* b, Index bits, Index* counts);
  Lanes (*count_above)(const std::uint64_t* planes, Index count, Index threshold);
  // check.hpp
  Lanes (*check)(const CodeView&, const BatchView&, Index* counts);
  Lanes (*store_syndromes)(const CodeView&, const BatchView&, Index* counts);
  void (*spread_syndromes)(const CodeView&, const std::uint64_t* syndromes, std::uint64_t* planes);
  Lanes (*locate)(const CodeView&, const LocatorView&, const BatchView&, const Lanes&);
  // iterated.hpp
  Lanes (*correct_in_turn)(const CodeView&, const LocatorView&, const BatchView&, const Lanes& active,
                           const Lanes& correctable, Turns&, Watch*);
  // votes.hpp
  Lanes (*cast_votes)(const CodeView&, const LocatorView&, const BatchView&, const Lanes& active);
  void (*flip_above)(const CodeView&, const BatchView&, const Lanes& active, const Index* thresholds);
  // majority.hpp
  void (*flip_majority)(const CodeView&, const BatchView&, const Lanes& active);
  void (*flip_surest)(const CodeView&, const BatchView&, const Lanes& active);
  void (*flip_in_turn)(const CodeView&, const BatchView&, const Lanes& active);
  Lanes (*erase_suspects)(const CodeView&, const BatchView&, const Lanes& active, const Index* needed);
  // gallager.hpp
  void (*pass_messages)(const CodeView&, const BatchView&, const Lanes& active, std::uint64_t* state,
                        bool first);
  // gradient.hpp
  void (*flip_maxima)(const CodeView&, const BatchView&, const Lanes& active, std::uint64_t* state, Descent);
  // weighted.hpp
  Lanes (*flip_by_weight)(const CodeView&, const LocatorView&, const BatchView&, const Lanes& active,
                          const WeightCoin* coins);
  // erasures.hpp
  Lanes (*with_erasures)(const CodeView&, const BatchView&);
  Filling (*fill_in_turn)(const CodeView&, const LocatorView&, const BatchView&, const Lanes& active);
  // linear.hpp
  void (*sum_lists)(const ListsView&, const std::uint64_t* from, const Index* targets, std::uint64_t* to);
  void (*add_product)(const DenseView&, const std::uint64_t* from, const Index* targets, std::uint64_t* to);
  // lone.hpp
  Index (*count_nonzero)(const std::uint64_t* numbers, Index count);
  void (*add_columns_of_ones)(const EdgesView&, const std::uint64_t* word, Index bits,
                              std::uint64_t* syndromes);
  // lone_votes.hpp
  LoneVotes lone_votes[3];  ///< for syndromes of 16, 32 and 64 bits
};

// Only those that the build's architecture has are defined.
namespace portable {
extern const Table kTable;
}
namespace sse2 {
extern const Table kTable;
}
namespace avx2 {
extern const Table kTable;
}
namespace avx512 {
extern const Table kTable;
}
namespace neon {
extern const Table kTable;
}

}  // namespace tannery::kernels
