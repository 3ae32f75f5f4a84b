#pragma once

#include <mutex>
#include <optional>

#include "base/packed.hpp"
#include "engine/engine.hpp"
#include "rules/cascade.hpp"

namespace tannery::detail {

/// What a Decoder holds: the rules that its options choose, in an engine. It checks the buffers of a call.
class BatchDecoder {
 public:
  BatchDecoder(std::shared_ptr<const TannerCode> code, const DecoderOptions& options);

  [[nodiscard]] Algorithm algorithm() const { return algorithm_; }
  [[nodiscard]] Isa isa() const { return isa_of(first_.plan.kernels); }
  [[nodiscard]] unsigned threads() const { return first_.engine.threads(); }
  [[nodiscard]] bool uses_magnitudes() const {
    return has_stages(*code_, options_.algorithm, Received::soft_values);
  }
  [[nodiscard]] Index word_bits() const { return first_.plan.transmitted; }

  // As in Decoder.
  Summary decode(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                 const Extras& extras) const;
  Summary decode_soft(const SoftValues& received, std::span<std::uint8_t> decoded,
                      const Extras& extras) const;
  Summary decode_from_syndromes(std::span<const std::uint8_t> syndromes, std::span<std::uint8_t> errors,
                                Extras extras) const;
  Summary decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                        std::span<WordStatus> status) const;

  /// Throws if it cannot take such input.
  void check_takes_bits() const;
  static void check_soft(SoftType type, const SoftOptions& options);

 private:
  struct Path {
    Path(const TannerCode& code, const DecoderOptions& options, Received input)
        : plan(plan_decoding(code, options, input)), engine(plan, options) {}

    DecodePlan plan;
    Engine engine;
  };

  const Engine& soft_engine() const;
  DecodeCall checked_call(const std::uint8_t* received, std::span<std::uint8_t> decoded,
                          const Extras& extras) const;

  std::shared_ptr<const TannerCode> code_;
  DecoderOptions options_;
  Received first_input_;  // bits, unless it needs soft values
  Path first_;
  Algorithm algorithm_;
  mutable std::mutex mutex_;
  mutable std::optional<Path> soft_;  // made on first use
};

}  // namespace tannery::detail
