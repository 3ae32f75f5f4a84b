#include "reference/one_word.hpp"

#include <algorithm>

#include "code/access.hpp"
#include "reference/anchor.hpp"
#include "reference/chase.hpp"
#include "reference/chen.hpp"
#include "reference/flipping.hpp"
#include "reference/gmd.hpp"
#include "reference/ldpc.hpp"
#include "reference/linear_program.hpp"
#include "reference/soft.hpp"
#include "reference/spielman.hpp"
#include "reference/zhou_guo_search.hpp"

namespace tannery::reference {
namespace {

/// For the decoders that have a schedule of their own, each in the file of its name.
Run own_run(const Code& code, const DecoderOptions& options) {
  if (options.algorithm == Algorithm::anchor) return anchor_run(options.max_rounds, options.max_rounds);
  if (options.algorithm == Algorithm::chen) return chen_run(code, options);
  if (options.algorithm == Algorithm::zhou_guo_search) return zhou_guo_search_run(code, options);
  return {};
}

}  // namespace

OneWordDecoder::OneWordDecoder(const Code& code, const DecoderOptions& options, bool is_soft)
    : given_(code),
      code_(code),
      options_(options),
      max_rounds_(options.max_rounds.value_or(~0U)),
      own_run_(own_run(code, options)),
      punctured_(code_.n) {
  for (const std::uint32_t v : code.punctured_positions()) punctured_[v] = 1;
  for (std::uint32_t v = 0; v < code_.n; ++v) {
    if (punctured_[v] == 0) transmitted_.push_back(v);
  }
  Word unknown = punctured_;
  const auto is_unknown = [&](std::uint32_t v) { return unknown[v] != 0; };
  while (transmitted_.size() + solving_.size() < code_.n) {
    std::uint32_t u = 0;
    while (std::ranges::count_if(code_.constraints.at(u), is_unknown) != 1) ++u;
    solving_.emplace_back(*std::ranges::find_if(code_.constraints[u], is_unknown), u);
    unknown[solving_.back().first] = 0;
  }

  const Algorithm algorithm = options.algorithm;
  if (algorithm != Algorithm::automatic || (!code_.parity && code_.d0 < 3)) {
    stages_.push_back(
        {algorithm == Algorithm::automatic ? Algorithm::parallel_flip : algorithm, options.max_rounds});
  } else if (is_soft) {
    plan_soft_cascade();
  } else if (code_.parity) {
    plan_parity_cascade();
  } else {
    corrects_in_cascade_ = max_rounds_ > default_limit(20);
    stages_.push_back({Algorithm::iterated, options.max_rounds});
  }
  if (code_.parity) {
    // The named decoder keeps to index order on hard bits.
    min_sum_layers_ = layers_of(code, algorithm == Algorithm::min_sum && !is_soft ? ~0U : 64);
    sum_product_layers_ = layers_of(code, 24);
  }
  if (code_.d0 >= 3) grid_ = detail::find_grid(detail::tanner_code(code).graph());
  if (algorithm == Algorithm::deterministic || algorithm == Algorithm::randomized) {
    constants_.emplace(code_, options.delta, options.alpha);
  }
}

Attempt OneWordDecoder::receive(const Word& bits, const Word& marks) const {
  const bool has_erasures = std::ranges::count(marks, 1) != 0;
  Attempt word{Word(code_.n), Word(code_.n), punctured_};
  for (std::size_t i = 0; i < bits.size(); ++i) {
    const bool erased = has_erasures && marks[i] != 0;
    word.x[transmitted_[i]] = erased ? 0 : bits[i];
    word.unheard[transmitted_[i]] = erased ? 1 : 0;
  }
  for (const auto& [v, u] : solving_) word.x[v] = code_.satisfied(word.x, u) ? 0 : 1;
  if (has_erasures) word.erased = word.unheard;
  return word;
}

void OneWordDecoder::fill_erasures(Attempt& word) const {
  std::uint32_t idle = 0;
  while (!word.is_known() && word.rounds < max_rounds_ &&
         idle < options_.max_rounds.value_or(default_limit(20))) {
    const Progress progress = erasure_round(code_, word.x, word.erased);
    if (progress == Progress::none) return;
    ++word.rounds;
    idle += progress == Progress::corrected ? 1 : 0;
  }
}

void OneWordDecoder::run_paper(Attempt& word, const Constants& constants) const {
  PaperDecoder paper(code_, constants, options_.max_steps.value_or(default_limit(300)), max_rounds_);
  paper.rounds = word.rounds;
  if (options_.algorithm == Algorithm::randomized) {
    const std::uint32_t bound =
        options_.alpha ? std::min<long double>(constants.loop_bound, ~0U) : default_limit(200);
    paper.randomized(word.x, options_.max_rounds.value_or(bound), options_.seed);
  } else {
    paper.main_decode(word.x);
  }
  word.rounds = paper.rounds;
}

void OneWordDecoder::run_viderman(Attempt& word) const {
  Word marked = code_.failed_checks(word.x);
  if (std::ranges::find(marked, 1) == marked.end()) return;
  word.erased.assign(code_.n, 0);
  const Fraction delta = options_.delta.value_or(Fraction{5, 6});
  while (word.rounds < max_rounds_ && erase_suspects(code_, delta, marked, word.erased)) ++word.rounds;
  fill_erasures(word);
}

void OneWordDecoder::run_rounds(Attempt& word, const Stage& stage) const {
  Word& x = word.x;
  const auto last_round = [&](double default_rounds) {
    return word.rounds +
           std::min(stage.rounds.value_or(default_limit(default_rounds)), max_rounds_ - word.rounds);
  };
  const auto repeat = [&](double default_rounds, auto round) {
    for (std::uint32_t r = 0, last = last_round(default_rounds); word.rounds < last && !code_.is_codeword(x);
         ++r) {
      round(r);
      ++word.rounds;
    }
  };
  const auto repeat_with = [&](double default_rounds, auto state) {
    repeat(default_rounds, [&](std::uint32_t) { state.round(x); });
  };
  switch (stage.algorithm) {
    case Algorithm::iterated:
      return repeat(20, [&](std::uint32_t) { decode_each_constraint(code_, x); });
    case Algorithm::gmd:
      if (word.rounds == max_rounds_ || code_.is_codeword(x)) return;
      ++word.rounds;
      return gmd_round(code_, grid_.value().rows, grid_.value().columns, x);
    case Algorithm::spielman:
      if (word.rounds == max_rounds_ || code_.is_codeword(x)) return;
      ++word.rounds;
      return spielman_round(code_, x);
    case Algorithm::parallel_flip:
      return repeat(
          20, [&](std::uint32_t r) { parallel_flip_round(code_, x, stage.cautious && r % 2 == 0 ? 3 : 2); });
    case Algorithm::sipser_spielman:
      return repeat(20, [&](std::uint32_t) { sipser_spielman_round(code_, x); });
    case Algorithm::dowling_gao:
      return repeat(
          20, [&](std::uint32_t) { dowling_gao_round(code_, x, options_.vote_radius.value_or(code_.d0)); });
    case Algorithm::zhou_guo:
      return repeat(200, [&](std::uint32_t r) { zhou_guo_round(code_, x, options_.seed, r); });
    case Algorithm::gallager_b:
      return repeat_with(50, GallagerB(code_, x));
    case Algorithm::gradient:
      return repeat_with(200, Gradient(code_, x));
    case Algorithm::min_sum:
      return min_sum(code_, min_sum_layers_, word, last_round(50));
    case Algorithm::sum_product:
      return sum_product(given_, code_, sum_product_layers_, word, last_round(100));
    case Algorithm::lp:
      return linear_program(code_, word, last_round(200));
    case Algorithm::chase: {
      const auto& bch = detail::tanner_code(given_).inner().bch;
      return chase(code_, bch && bch->extended, word, last_round(20));
    }
    default:
      throw Error("this decoder has no one-word version");
  }
}

void OneWordDecoder::run_stages(Attempt& word) const {
  const Word start = word.x;
  const auto failed = std::ranges::count(code_.failed_checks(start), 1);
  const auto first = std::ranges::find_if(stages_, [&](const Stage& stage) { return failed <= stage.reach; });
  for (const Stage& stage : std::span(first, stages_.end())) {
    word.x = start;
    run_rounds(word, stage);
    if (&stage == &stages_.back() || word.rounds == max_rounds_) return;
    if (code_.is_codeword(word.x) && !is_refuted(word, start, stage.is_blind)) return;
  }
}

WordStatus OneWordDecoder::decode_word(Attempt& word) const {
  const Word received = word.x;
  const bool had_erasures = !word.is_known();
  fill_erasures(word);
  if (word.is_known()) {
    if (own_run_) {
      own_run_(code_, word);
    } else if (constants_) {
      run_paper(word, *constants_);
    } else if (options_.algorithm == Algorithm::viderman) {
      run_viderman(word);
    } else if (corrects_in_cascade_) {
      run_correcting_cascade(word);
    } else if (!look_up(word)) {
      run_stages(word);
    }
  }
  WordStatus result{.rounds = word.rounds};
  if (!word.is_known() || !code_.is_codeword(word.x) || is_refuted(word, received, false)) {
    result.status = Status::failed;
    if (options_.on_failure == OnFailure::received) word.x = received;
  } else if (had_erasures || word.x != received) {
    result.status = Status::corrected;
  }
  for (const std::uint32_t v : transmitted_) result.flips += word.x[v] ^ received[v];
  return result;
}

std::vector<WordStatus> OneWordDecoder::decode(std::span<const std::uint8_t> received,
                                               std::span<std::uint8_t> decoded,
                                               std::span<const std::uint8_t> erasures) const {
  std::vector<WordStatus> status;
  const std::size_t bits = transmitted_.size();
  for (std::size_t at = 0; at < received.size(); at += (bits + 7) / 8) {
    Word sent = unpack(received.subspan(at), bits);
    Attempt word = receive(sent, erasures.empty() ? Word() : unpack(erasures.subspan(at), bits));
    status.push_back(decode_word(word));
    for (std::size_t i = 0; i < bits; ++i) sent[i] = word.x[transmitted_[i]];
    std::ranges::copy(pack(sent), &decoded[at]);
  }
  return status;
}

std::vector<WordStatus> OneWordDecoder::decode_soft(const SoftValues& received,
                                                    std::span<std::uint8_t> decoded,
                                                    std::span<std::uint8_t> nearest) const {
  std::vector<WordStatus> status;
  const std::size_t bits = transmitted_.size();
  for (std::size_t w = 0; w < received.count / bits; ++w) {
    const Magnitudes soft = magnitudes_of(received, w * bits, bits);
    Word sent = signs_of(received, w * bits, bits);
    Attempt word = receive(sent, {});
    word.soft = &soft;

    Word marks;
    for (const double size : soft.sizes) marks.push_back(size == 0 ? 1 : 0);
    Attempt zero = receive(Word(bits), marks);
    while (!zero.is_known() && erasure_round(code_, zero.x, zero.erased) != Progress::none) continue;
    status.push_back(zero.is_known() ? decode_word(word) : WordStatus{Status::failed});

    if (!nearest.empty()) nearest[w] = word.is_nearest && status[w].status != Status::failed ? 1 : 0;
    for (std::size_t i = 0; i < bits; ++i) sent[i] = word.x[transmitted_[i]];
    std::ranges::copy(pack(sent), &decoded[w * ((bits + 7) / 8)]);
  }
  return status;
}

}  // namespace tannery::reference
