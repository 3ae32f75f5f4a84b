#pragma once

#include <utility>

#include "batch/backend.hpp"
#include "batch/buffers.hpp"
#include "code/access.hpp"
#include "engine/engine.hpp"
#include "rules/cascade.hpp"

namespace tannery::detail {

/// What a Decoder holds: the rules that its options choose, in an engine. It checks the buffers of a call.
class BatchDecoder {
 public:
  BatchDecoder(std::shared_ptr<const TannerCode> code, const DecoderOptions& options)
      : code_(std::move(code)),
        plan_(plan_decoding(*code_, options)),
        algorithm_(chosen_algorithm(*code_, options)),
        engine_(plan_, options) {}

  [[nodiscard]] Algorithm algorithm() const { return algorithm_; }
  [[nodiscard]] Isa isa() const { return isa_of(plan_.kernels); }
  [[nodiscard]] unsigned threads() const { return engine_.threads(); }

  /// `erasures` is null or as long as `received`.
  Summary decode(std::span<const std::uint8_t> received, const std::uint8_t* erasures,
                 std::span<std::uint8_t> decoded, std::span<WordStatus> status) const {
    const std::size_t words = count_items(received, plan_.transmitted, "words", decoded, plan_.transmitted);
    check_outputs(received, decoded, status, words);
    return engine_.decode(
        {received.data(), decoded.data(), status.empty() ? nullptr : status.data(), erasures, words});
  }

  Summary decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                        std::span<WordStatus> status) const {
    if (received.size() % plan_.transmitted != 0) {
      fail("{} values is not a whole number of groups of {}", grouped(received.size()),
           grouped(plan_.transmitted));
    }
    if (decoded.size() != received.size()) {
      fail("the output has {} values, but the input has {}", grouped(decoded.size()),
           grouped(received.size()));
    }
    const std::size_t words = received.size() / plan_.transmitted * 64;
    check_outputs(received, decoded, status, words);
    return engine_.decode_sliced(received, decoded, status);
  }

  [[nodiscard]] std::size_t word_bytes() const { return bytes_for(plan_.transmitted); }

 private:
  template <class Item>
  static void check_outputs(std::span<const Item> received, std::span<Item> decoded,
                            std::span<WordStatus> status, std::size_t words) {
    if (!status.empty() && status.size() != words) {
      fail("the status buffer has {} entries for {} words", grouped(status.size()), grouped(words));
    }
    if (received.data() != decoded.data() && overlap(received, decoded)) {
      fail("the output overlaps the input; use the very same buffer or a separate one");
    }
  }

  std::shared_ptr<const TannerCode> code_;
  DecodePlan plan_;
  Algorithm algorithm_;
  Engine engine_;
};

}  // namespace tannery::detail
