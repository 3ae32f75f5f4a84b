// Every decoder on one word at a time, written plainly from its rule. The fast ones must agree with these.
#pragma once

#include "code/grid.hpp"
#include "reference/attempt.hpp"
#include "reference/lookups.hpp"
#include "reference/messages.hpp"
#include "reference/paper.hpp"

namespace tannery::reference {

class OneWordDecoder {
 public:
  /// It is made either for bits or for soft values.
  OneWordDecoder(const Code& code, const DecoderOptions& options, bool is_soft = false);

  /// For packed words. `erasures` may be empty.
  std::vector<WordStatus> decode(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                                 std::span<const std::uint8_t> erasures = {}) const;
  /// `nearest` may be empty.
  std::vector<WordStatus> decode_soft(const SoftValues& received, std::span<std::uint8_t> decoded,
                                      std::span<std::uint8_t> nearest = {}) const;

 private:
  struct Stage {
    Algorithm algorithm;
    std::optional<std::uint32_t> rounds;
    bool cautious = false;
    std::uint32_t reach = ~0U;  // a word with more failed checks starts later
    bool is_blind = false;
  };

  void plan_parity_cascade();
  void plan_soft_cascade();
  void plan_messages(std::uint32_t min_sum_rounds);
  void find_reaches(bool is_soft);
  /// From the transmitted bits and their marks, which may be empty.
  [[nodiscard]] Attempt receive(const Word& bits, const Word& marks) const;
  /// Turns the received word into the one that goes out.
  WordStatus decode_word(Attempt& word) const;
  [[nodiscard]] std::uint32_t default_limit(double at_4096) const {
    return reference::default_limit(code_, at_4096);
  }
  void fill_erasures(Attempt& word) const;
  void run_paper(Attempt& word, const Constants& constants) const;
  void run_viderman(Attempt& word) const;
  void run_rounds(Attempt& word, const Stage& stage) const;
  void run_correcting_cascade(Attempt& word) const;
  /// Returns whether the word is done with.
  bool look_up(Attempt& word) const;
  void run_stages(Attempt& word) const;

  Code given_;
  PlainCode code_;
  DecoderOptions options_;
  std::uint32_t max_rounds_;
  Run own_run_;
  std::optional<Constants> constants_;
  std::vector<Stage> stages_;
  Layers min_sum_layers_;
  Layers sum_product_layers_;
  std::optional<Nearest> nearest_;
  std::optional<SingleFlip> single_flip_;
  bool corrects_in_cascade_ = false;
  std::optional<detail::Grid> grid_;
  Word punctured_;
  Indices transmitted_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> solving_;  // a punctured variable and its check
};

}  // namespace tannery::reference
