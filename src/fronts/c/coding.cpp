// The codes, encoders, decoders and streams of <tannery/tannery.h>, on top of the C++ API.
#include "fronts/c/boundary.hpp"

struct tannery_encoder {
  tannery::Encoder encoder;
  std::size_t message_bits;
};
struct tannery_decoder {
  tannery::Decoder decoder;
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

tannery_result tannery_stream_new(const tannery_decoder* decoder, tannery_sink sink, void* context,
                                  size_t hold, tannery_stream** stream) {
  const auto pass_on = [=](std::span<const std::uint8_t> words, std::span<const WordStatus> status) {
    sink(context, words.data(), words.size(), reinterpret_cast<const tannery_word_status*>(status.data()),
         status.size());
  };
  return create(stream, [&] {
    given(sink, "the sink");
    return tannery_stream{StreamDecoder(given(decoder, "the decoder")->decoder, pass_on, hold)};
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
