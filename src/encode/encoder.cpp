// The public Encoder.
#include "code/access.hpp"
#include "encode/converter.hpp"
#include "encode/program.hpp"

namespace tannery {
namespace detail {

class BatchEncoder {
 public:
  BatchEncoder(const TannerCode& code, const EncoderOptions& options)
      : length_(code.puncturing().transmitted()),
        converter_(length_, options),
        dimension_(static_cast<Index>(code.message_positions().size())),
        program_(code) {
    if (dimension_ == 0) fail("the code has dimension 0: its only codeword is zero, so it holds no message");
  }

  void encode(std::span<const std::uint8_t> messages, std::span<std::uint8_t> codewords) const {
    const std::size_t count = count_items(messages, dimension_, "messages", codewords, length_);
    for (std::size_t i = 0; dimension_ % 8 != 0 && i < count; ++i) {
      if (has_padding_set(&messages[i * bytes_for(dimension_)], dimension_)) {
        fail("message {} has a bit set past its {} bits, which would be lost", i, dimension_);
      }
    }
    convert(messages, {dimension_, &EncodePlanes::message}, codewords, {length_, &EncodePlanes::word},
            &EncodeProgram::encode);
  }

  void extract(std::span<const std::uint8_t> words, std::span<std::uint8_t> messages) const {
    count_items(words, length_, "words", messages, dimension_);
    convert(words, {length_, &EncodePlanes::word}, messages, {dimension_, &EncodePlanes::message},
            &EncodeProgram::extract);
  }

 private:
  using Side = Converter<EncodePlanes>::Side;
  using Step = void (EncodeProgram::*)(const kernels::Table&, EncodePlanes&) const;

  void convert(std::span<const std::uint8_t> in, Side from, std::span<std::uint8_t> out, Side to,
               Step step) const {
    converter_.run(
        in, from, out, to, [&](Index lanes) { return program_.make_planes(lanes); },
        [&](const kernels::Table& kernels, EncodePlanes& planes) { (program_.*step)(kernels, planes); });
  }

  Index length_;
  Converter<EncodePlanes> converter_;
  Index dimension_;
  EncodeProgram program_;
};

}  // namespace detail

Encoder::Encoder(const Code& code, const EncoderOptions& options)
    : encoder_(std::make_shared<const detail::BatchEncoder>(detail::tanner_code(code), options)) {}

void Encoder::encode(std::span<const std::uint8_t> messages, std::span<std::uint8_t> codewords) const {
  encoder_->encode(messages, codewords);
}

void Encoder::extract(std::span<const std::uint8_t> words, std::span<std::uint8_t> messages) const {
  encoder_->extract(words, messages);
}

}  // namespace tannery
