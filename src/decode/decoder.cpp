// The public Decoder.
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
  return decoder_->decode(received, nullptr, decoded, status);
}

Summary Decoder::decode_with_erasures(std::span<const std::uint8_t> received,
                                      std::span<const std::uint8_t> erasures, std::span<std::uint8_t> decoded,
                                      std::span<WordStatus> status) const {
  using namespace detail;
  if (erasures.size() != received.size()) {
    fail("the erasures have {} bytes, but the words have {}", grouped(erasures.size()),
         grouped(received.size()));
  }
  if (overlap(erasures, decoded)) fail("the output overlaps the erasures");
  return decoder_->decode(received, erasures.data(), decoded, status);
}

Summary Decoder::decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                               std::span<WordStatus> status) const {
  return decoder_->decode_sliced(received, decoded, status);
}

Algorithm Decoder::algorithm() const { return decoder_->algorithm(); }
Isa Decoder::isa() const { return decoder_->isa(); }
unsigned Decoder::threads() const { return decoder_->threads(); }

}  // namespace tannery
