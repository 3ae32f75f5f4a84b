// The table of the kernels. The build compiles it once for each instruction set.
#include "kernels/check.hpp"
#include "kernels/distance.hpp"
#include "kernels/erasures.hpp"
#include "kernels/gallager.hpp"
#include "kernels/gradient.hpp"
#include "kernels/iterated.hpp"
#include "kernels/linear.hpp"
#include "kernels/lone_votes.hpp"
#include "kernels/majority.hpp"
#include "kernels/transpose.hpp"
#include "kernels/votes.hpp"
#include "kernels/weighted.hpp"

namespace tannery::kernels::TANNERY_ISA {

constinit const Table kTable = {
    .name = TANNERY_ISA_NAME,
    .lanes = kLanes,
    .slice = slice,
    .unslice = unslice,
    .distance = distance,
    .count_differences = count_differences,
    .count_above = count_above,
    .check = check,
    .store_syndromes = store_syndromes,
    .spread_syndromes = spread_syndromes,
    .locate = locate,
    .correct_in_turn = correct_in_turn,
    .cast_votes = cast_votes,
    .flip_above = flip_above,
    .flip_majority = flip_majority,
    .flip_surest = flip_surest,
    .flip_in_turn = flip_in_turn,
    .erase_suspects = erase_suspects,
    .pass_messages = pass_messages,
    .flip_maxima = flip_maxima,
    .flip_by_weight = flip_by_weight,
    .with_erasures = with_erasures,
    .fill_in_turn = fill_in_turn,
    .sum_lists = sum_lists,
    .add_product = add_product,
    .count_nonzero = count_nonzero,
    .add_columns_of_ones = add_columns_of_ones,
    .lone_votes = {Voting<std::uint16_t>::kKernels, Voting<std::uint32_t>::kKernels,
                   Voting<std::uint64_t>::kKernels},
};

}  // namespace tannery::kernels::TANNERY_ISA
