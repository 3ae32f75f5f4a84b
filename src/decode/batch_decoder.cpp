#include "decode/batch_decoder.hpp"

#include <cmath>
#include <utility>

#include "batch/buffers.hpp"
#include "code/syndromes.hpp"

namespace tannery::detail {
namespace {

void check_entries(std::size_t entries, std::size_t words, std::string_view buffer) {
  if (entries != 0 && entries != words)
    fail("the {} buffer has {} entries for {} words", buffer, grouped(entries), grouped(words));
}

template <class Item>
void check_in_place(std::span<const Item> received, std::span<Item> decoded) {
  if (received.data() != decoded.data() && overlap(received, decoded))
    fail("the output overlaps the input; use the very same buffer or a separate one");
}

}  // namespace

BatchDecoder::BatchDecoder(std::shared_ptr<const TannerCode> code, const DecoderOptions& options)
    : code_(std::move(code)),
      options_(options),
      first_input_(has_stages(*code_, options.algorithm, Received::bits) ? Received::bits
                                                                         : Received::soft_values),
      first_(*code_, options, first_input_),
      algorithm_(chosen_algorithm(*code_, options)) {}

void BatchDecoder::check_takes_bits() const {
  if (first_input_ != Received::bits) plan_stages(*code_, options_, Received::bits);
}

void BatchDecoder::check_soft(SoftType type, const SoftOptions& options) {
  if (type != SoftType::i8 && type != SoftType::u8 && type != SoftType::f32)
    fail("{} is not a type of soft values", static_cast<int>(type));
  if (!std::isfinite(options.scale) || options.scale < 0)
    fail("the scale must be positive and finite, not {}; negate reverses the sense", options.scale);
}

const Engine& BatchDecoder::soft_engine() const {
  if (first_input_ == Received::soft_values || !uses_magnitudes()) return first_.engine;
  const std::lock_guard lock(mutex_);
  return (soft_ ? *soft_ : soft_.emplace(*code_, options_, Received::soft_values)).engine;
}

DecodeCall BatchDecoder::checked_call(const std::uint8_t* received, std::span<std::uint8_t> decoded,
                                      const Extras& extras) const {
  DecodeCall call{received, decoded.data(), decoded.size() / bytes_for(word_bits())};
  if (const auto& erasures = extras.erasures) {
    if (erasures->size() != decoded.size()) {
      fail("the erasures have {} bytes, but the words have {}", grouped(erasures->size()),
           grouped(decoded.size()));
    }
    if (overlap(*erasures, decoded)) fail("the output overlaps the erasures");
    call.erasures = erasures->data();
  }
  if (const auto& syndromes = extras.syndromes) {
    const std::size_t size = call.words * bytes_for(syndrome_bits(*code_));
    if (syndromes->size() != size) {
      fail("the syndromes have {} bytes, but {} words need {}", grouped(syndromes->size()),
           grouped(call.words), grouped(size));
    }
    if (overlap(*syndromes, decoded)) fail("the output overlaps the syndromes");
    call.syndromes = syndromes->data();
  }
  check_entries(extras.status.size(), call.words, "status");
  if (!extras.status.empty()) call.status = extras.status.data();
  if (extras.nearest.empty()) return call;
  if (algorithm_ != Algorithm::lp)
    fail("the decoder {} certifies no nearest codewords; use lp", name(algorithm_));
  check_entries(extras.nearest.size(), call.words, "nearest");
  call.nearest = extras.nearest.data();
  return call;
}

Summary BatchDecoder::decode(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                             const Extras& extras) const {
  check_takes_bits();
  count_items(received, word_bits(), "words", decoded, word_bits());
  check_in_place(received, decoded);
  return first_.engine.decode(checked_call(received.data(), decoded, extras));
}

Summary BatchDecoder::decode_soft(const SoftValues& received, std::span<std::uint8_t> decoded,
                                  const Extras& extras) const {
  check_soft(received.type, received.options);
  if (extras.erasures) fail("soft values take no erasures; give an unknown bit the value for that");
  const std::size_t words = received.count / word_bits();
  if (received.count % word_bits() != 0) {
    fail("{} values is not a whole number of words of {}: word {} is cut off at position {}",
         grouped(received.count), grouped(word_bits()), words, received.count % word_bits());
  }
  if (decoded.size() != words * bytes_for(word_bits())) {
    fail("the output has {} bytes, but {} words need {}", grouped(decoded.size()), grouped(words),
         grouped(words * bytes_for(word_bits())));
  }
  const std::span bytes(static_cast<const std::uint8_t*>(received.data),
                        received.count * value_bytes(received.type));
  if (overlap(bytes, decoded)) fail("the output overlaps the soft values");
  DecodeCall call = checked_call(bytes.data(), decoded, extras);
  call.soft = &received;
  return soft_engine().decode(call);
}

Summary BatchDecoder::decode_from_syndromes(std::span<const std::uint8_t> syndromes,
                                            std::span<std::uint8_t> errors, Extras extras) const {
  if (extras.syndromes) fail("the syndromes are given twice");
  count_items(syndromes, syndrome_bits(*code_), "syndromes", errors, word_bits());
  extras.syndromes = syndromes;
  const DecodeCall call = checked_call(errors.data(), errors, extras);
  std::ranges::fill(errors, 0);
  return first_.engine.decode(call);
}

Summary BatchDecoder::decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                                    std::span<WordStatus> status) const {
  check_takes_bits();
  if (received.size() % word_bits() != 0)
    fail("{} values is not a whole number of groups of {}", grouped(received.size()), grouped(word_bits()));
  if (decoded.size() != received.size())
    fail("the output has {} values, but the input has {}", grouped(decoded.size()), grouped(received.size()));
  check_entries(status.size(), received.size() / word_bits() * 64, "status");
  check_in_place(received, decoded);
  return first_.engine.decode_sliced(received, decoded, status);
}

}  // namespace tannery::detail
