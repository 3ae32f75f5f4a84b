// The codes, encoders, decoders and streams of <tannery/tannery.h>, on top of the C++ API.
#include "fronts/c/boundary.hpp"

struct tannery_encoder {
  tannery::Encoder encoder;
  std::size_t message_bits;
};
struct tannery_decoder {
  tannery::Decoder decoder;
};
struct tannery_syndrome_former {
  tannery::SyndromeFormer former;
};
struct tannery_stream {
  tannery::StreamDecoder stream;
};

namespace tannery::detail::c_api {
namespace {

static_assert(sizeof(tannery_word_status) == sizeof(WordStatus) &&
              offsetof(tannery_word_status, flips) == offsetof(WordStatus, flips) &&
              offsetof(tannery_word_status, rounds) == offsetof(WordStatus, rounds));
static_assert(TANNERY_CORRECTED == static_cast<int>(Status::corrected) &&
              TANNERY_FAILED == static_cast<int>(Status::failed));

std::span<WordStatus> status_buffer(tannery_word_status* status, std::size_t count) {
  return buffer(reinterpret_cast<WordStatus*>(status), count, "status");
}

static_assert(TANNERY_U8 == static_cast<int>(SoftType::u8) && TANNERY_F32 == static_cast<int>(SoftType::f32));

Extras extras_from(const tannery_extras* own) {
  if (own == nullptr) return {};
  Extras extras{.status = status_buffer(own->status, own->status_count),
                .nearest = buffer(own->nearest, own->nearest_count, "nearest")};
  if (own->erasures != nullptr || own->erasures_size != 0)
    extras.erasures = buffer(own->erasures, own->erasures_size, "erasures");
  if (own->syndromes != nullptr || own->syndromes_size != 0)
    extras.syndromes = buffer(own->syndromes, own->syndromes_size, "syndromes");
  return extras;
}

SoftValues values_from(const tannery_soft* soft, const void* values, std::size_t count) {
  given(soft, "the kind of soft values");
  return {static_cast<SoftType>(soft->type),
          count == 0 ? values : given(values, "values"),
          count,
          {soft->negate != 0, soft->scale}};
}

StreamDecoder::Sink sink_from(tannery_sink sink, void* context) {
  return [sink = given(sink, "the sink"), context](std::span<const std::uint8_t> words,
                                                   std::span<const WordStatus> status) {
    sink(context, words.data(), words.size(), reinterpret_cast<const tannery_word_status*>(status.data()),
         status.size());
  };
}

}  // namespace

#pragma GCC visibility push(default)  // GCC does not carry the header's into a namespace
extern "C" {

tannery_result tannery_code_load(const char* name_or_path, const char* const* options, tannery_code** code) {
  return create(code, [&] {
    const auto asked = parsed<CodeOptions>(options);
    return tannery_code{asked.applied_to(Code::load(given(name_or_path, "the name"), asked))};
  });
}
void tannery_code_free(tannery_code* code) { delete code; }
const char* tannery_code_remark(const tannery_code* code, size_t index) {
  return code != nullptr && index < code->code.remarks().size() ? code->code.remarks()[index].c_str()
                                                                : nullptr;
}
size_t tannery_word_bits(const tannery_code* code) {
  return code != nullptr ? code->code.transmitted_length() : 0;
}
size_t tannery_word_bytes(const tannery_code* code) { return (tannery_word_bits(code) + 7) / 8; }

tannery_result tannery_encoder_new(const tannery_code* code, const char* const* options,
                                   tannery_encoder** encoder) {
  return create(encoder, [&] {
    return tannery_encoder{Encoder(given(code, "the code")->code, parsed<EncoderOptions>(options)),
                           code->code.dimension()};
  });
}
void tannery_encoder_free(tannery_encoder* encoder) { delete encoder; }
size_t tannery_message_bits(const tannery_encoder* encoder) {
  return encoder != nullptr ? encoder->message_bits : 0;
}
size_t tannery_message_bytes(const tannery_encoder* encoder) {
  return (tannery_message_bits(encoder) + 7) / 8;
}

tannery_result tannery_encode(const tannery_encoder* encoder, const uint8_t* messages, size_t messages_size,
                              uint8_t* words, size_t words_size) {
  return guarded([&] {
    given(encoder, "the encoder")
        ->encoder.encode(buffer(messages, messages_size, "messages"), buffer(words, words_size, "words"));
  });
}
tannery_result tannery_extract(const tannery_encoder* encoder, const uint8_t* words, size_t words_size,
                               uint8_t* messages, size_t messages_size) {
  return guarded([&] {
    given(encoder, "the encoder")
        ->encoder.extract(buffer(words, words_size, "words"), buffer(messages, messages_size, "messages"));
  });
}

size_t tannery_syndrome_bits(const tannery_code* code) {
  return code != nullptr ? code->code.constraints() : 0;
}
size_t tannery_syndrome_bytes(const tannery_code* code) { return (tannery_syndrome_bits(code) + 7) / 8; }
tannery_result tannery_syndrome_former_new(const tannery_code* code, const char* const* options,
                                           tannery_syndrome_former** former) {
  return create(former, [&] {
    return tannery_syndrome_former{
        SyndromeFormer(given(code, "the code")->code, parsed<EncoderOptions>(options))};
  });
}
void tannery_syndrome_former_free(tannery_syndrome_former* former) { delete former; }
tannery_result tannery_syndrome(const tannery_syndrome_former* former, const uint8_t* words,
                                size_t words_size, uint8_t* syndromes, size_t syndromes_size) {
  return guarded([&] {
    given(former, "the syndrome former")
        ->former.compute(buffer(words, words_size, "words"), buffer(syndromes, syndromes_size, "syndromes"));
  });
}

tannery_result tannery_decoder_new(const tannery_code* code, const char* const* options,
                                   tannery_decoder** decoder) {
  return create(decoder, [&] {
    return tannery_decoder{Decoder(given(code, "the code")->code, parsed<DecoderOptions>(options))};
  });
}
void tannery_decoder_free(tannery_decoder* decoder) { delete decoder; }

tannery_result tannery_decode(const tannery_decoder* decoder, const uint8_t* received, size_t received_size,
                              uint8_t* decoded, size_t decoded_size, tannery_word_status* status,
                              size_t status_count) {
  return guarded([&] {
    return given(decoder, "the decoder")
        ->decoder.decode(buffer(received, received_size, "received"),
                         buffer(decoded, decoded_size, "decoded"), status_buffer(status, status_count));
  });
}

tannery_result tannery_decode_with_erasures(const tannery_decoder* decoder, const uint8_t* received,
                                            size_t received_size, const uint8_t* erasures,
                                            size_t erasures_size, uint8_t* decoded, size_t decoded_size,
                                            tannery_word_status* status, size_t status_count) {
  return guarded([&] {
    return given(decoder, "the decoder")
        ->decoder.decode_with_erasures(
            buffer(received, received_size, "received"), buffer(erasures, erasures_size, "erasures"),
            buffer(decoded, decoded_size, "decoded"), status_buffer(status, status_count));
  });
}

tannery_result tannery_decode_sliced(const tannery_decoder* decoder, const uint64_t* received,
                                     size_t received_count, uint64_t* decoded, size_t decoded_count,
                                     tannery_word_status* status, size_t status_count) {
  return guarded([&] {
    return given(decoder, "the decoder")
        ->decoder.decode_sliced(buffer(received, received_count, "received"),
                                buffer(decoded, decoded_count, "decoded"),
                                status_buffer(status, status_count));
  });
}

tannery_result tannery_decode_with(const tannery_decoder* decoder, const uint8_t* received,
                                   size_t received_size, uint8_t* decoded, size_t decoded_size,
                                   const tannery_extras* extras) {
  return guarded([&] {
    return given(decoder, "the decoder")
        ->decoder.decode_with(buffer(received, received_size, "received"),
                              buffer(decoded, decoded_size, "decoded"), extras_from(extras));
  });
}

tannery_result tannery_decode_from_syndromes(const tannery_decoder* decoder, const uint8_t* syndromes,
                                             size_t syndromes_size, uint8_t* errors, size_t errors_size,
                                             const tannery_extras* extras) {
  return guarded([&] {
    return given(decoder, "the decoder")
        ->decoder.decode_from_syndromes(buffer(syndromes, syndromes_size, "syndromes"),
                                        buffer(errors, errors_size, "errors"), extras_from(extras));
  });
}

tannery_result tannery_decode_soft(const tannery_decoder* decoder, const tannery_soft* soft,
                                   const void* values, size_t values_count, uint8_t* decoded,
                                   size_t decoded_size, const tannery_extras* extras) {
  return guarded([&] {
    return given(decoder, "the decoder")
        ->decoder.decode_soft(values_from(soft, values, values_count),
                              buffer(decoded, decoded_size, "decoded"), extras_from(extras));
  });
}

int tannery_uses_magnitudes(const tannery_decoder* decoder) {
  return decoder != nullptr && decoder->decoder.uses_magnitudes() ? 1 : 0;
}

tannery_result tannery_stream_new(const tannery_decoder* decoder, tannery_sink sink, void* context,
                                  size_t hold, tannery_stream** stream) {
  return create(stream, [&] {
    return tannery_stream{
        StreamDecoder(given(decoder, "the decoder")->decoder, sink_from(sink, context), hold)};
  });
}
tannery_result tannery_soft_stream_new(const tannery_decoder* decoder, const tannery_soft* soft,
                                       tannery_sink sink, void* context, size_t hold,
                                       tannery_stream** stream) {
  return create(stream, [&] {
    const SoftValues kind = values_from(soft, nullptr, 0);
    return tannery_stream{StreamDecoder(given(decoder, "the decoder")->decoder, kind.type, kind.options,
                                        sink_from(sink, context), hold)};
  });
}
tannery_result tannery_stream_push(tannery_stream* stream, const uint8_t* bytes, size_t size) {
  return guarded([&] { given(stream, "the stream")->stream.push(buffer(bytes, size, "bytes")); });
}
tannery_result tannery_stream_flush(tannery_stream* stream) {
  return guarded([&] { given(stream, "the stream")->stream.flush(); });
}
tannery_result tannery_stream_finish(tannery_stream* stream) {
  return guarded([&] { return given(stream, "the stream")->stream.finish(); });
}
void tannery_stream_free(tannery_stream* stream) { delete stream; }

}  // extern "C"
#pragma GCC visibility pop

}  // namespace tannery::detail::c_api
