// The public Decoder.
#include "code/access.hpp"
#include "decode/batch_decoder.hpp"

namespace tannery {

std::string_view name(Status status) {
  if (status == Status::clean) return "clean";
  return status == Status::corrected ? "corrected" : "failed";
}

Decoder::Decoder(const Code& code, const DecoderOptions& options)
    : decoder_(std::make_shared<const detail::BatchDecoder>(detail::Access::shared(code), options)) {}

Summary Decoder::decode(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                        std::span<WordStatus> status) const {
  return decoder_->decode(received, decoded, {.status = status});
}

Summary Decoder::decode_with_erasures(std::span<const std::uint8_t> received,
                                      std::span<const std::uint8_t> erasures, std::span<std::uint8_t> decoded,
                                      std::span<WordStatus> status) const {
  return decoder_->decode(received, decoded, {.erasures = erasures, .status = status});
}

Summary Decoder::decode_with(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                             const Extras& extras) const {
  return decoder_->decode(received, decoded, extras);
}

Summary Decoder::decode_soft(const SoftValues& received, std::span<std::uint8_t> decoded,
                             const Extras& extras) const {
  return decoder_->decode_soft(received, decoded, extras);
}

bool Decoder::uses_magnitudes() const { return decoder_->uses_magnitudes(); }

Summary Decoder::decode_from_syndromes(std::span<const std::uint8_t> syndromes,
                                       std::span<std::uint8_t> errors, const Extras& extras) const {
  return decoder_->decode_from_syndromes(syndromes, errors, extras);
}

Summary Decoder::decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                               std::span<WordStatus> status) const {
  return decoder_->decode_sliced(received, decoded, status);
}

Algorithm Decoder::algorithm() const { return decoder_->algorithm(); }
Isa Decoder::isa() const { return decoder_->isa(); }
unsigned Decoder::threads() const { return decoder_->threads(); }

}  // namespace tannery
