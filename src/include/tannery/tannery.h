/* Tannery for C99: bulk decoding of Tanner, expander and LDPC codes.
 *
 * Words and messages are packed: the first bit is the top bit of the first byte, and each is padded to whole
 * bytes. A buffer holds any number of them, at any alignment, and its size is in bytes unless it says
 * otherwise. A handle keeps what it needs, so handles may be freed in any order, and freeing NULL does
 * nothing. All but a stream may be used from several threads at once.
 *
 * `options` is NULL, or a NULL-terminated array of "name=value", named as on the command line. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <tannery/export.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum tannery_result {
  TANNERY_OK = 0,
  TANNERY_NOT_ALL_DECODED = 1, /* the call finished, but some word has failed or some bytes are lost */
  TANNERY_BAD_INPUT = 2,       /* bad input, bad usage or an I/O error */
  TANNERY_OUT_OF_MEMORY = 3,
  TANNERY_INTERNAL_ERROR = 4
} tannery_result;

/* Why this thread's last call returned an error, from TANNERY_BAD_INPUT up. Valid until its next error. */
TANNERY_API const char* tannery_last_error(void);
TANNERY_API const char* tannery_version(void);

typedef struct tannery_code tannery_code;
typedef struct tannery_encoder tannery_encoder;
typedef struct tannery_decoder tannery_decoder;
typedef struct tannery_stream tannery_stream;
typedef struct tannery_syndrome_former tannery_syndrome_former;

/* A built-in code by name, a .tanner file or a matrix file. Options: inner, transpose (0 or 1), lift,
 * table, origin, length, variable, puncture, shorten. Here and below, the new handle is NULL after an error.
 */
TANNERY_API tannery_result tannery_code_load(const char* name_or_path, const char* const* options,
                                             tannery_code** code);
TANNERY_API void tannery_code_free(tannery_code* code);

/* What loading had to guess about the file, as sentences for the user, counted from 0. NULL after the last.
 * They last as long as the code. */
TANNERY_API const char* tannery_code_remark(const tannery_code* code, size_t index);

/* The transmitted bits of a word, and the bytes that they take. 0 for NULL. */
TANNERY_API size_t tannery_word_bits(const tannery_code* code);
TANNERY_API size_t tannery_word_bytes(const tannery_code* code);

/* Options: threads, isa, callers-arena (0 or 1). */
TANNERY_API tannery_result tannery_encoder_new(const tannery_code* code, const char* const* options,
                                               tannery_encoder** encoder);
TANNERY_API void tannery_encoder_free(tannery_encoder* encoder);

/* k, and the bytes that a message takes. 0 for NULL. */
TANNERY_API size_t tannery_message_bits(const tannery_encoder* encoder);
TANNERY_API size_t tannery_message_bytes(const tannery_encoder* encoder);

/* The output has exactly the size that the input needs, and does not overlap it. A message's padding bits
 * must be 0. */
TANNERY_API tannery_result tannery_encode(const tannery_encoder* encoder, const uint8_t* messages,
                                          size_t messages_size, uint8_t* words, size_t words_size);
TANNERY_API tannery_result tannery_extract(const tannery_encoder* encoder, const uint8_t* words,
                                           size_t words_size, uint8_t* messages, size_t messages_size);

/* For a parity code. A syndrome has a bit for each row of the matrix, and is packed like a word. The options
 * are those of the encoder. */
TANNERY_API size_t tannery_syndrome_bits(const tannery_code* code);
TANNERY_API size_t tannery_syndrome_bytes(const tannery_code* code);
TANNERY_API tannery_result tannery_syndrome_former_new(const tannery_code* code, const char* const* options,
                                                       tannery_syndrome_former** former);
TANNERY_API void tannery_syndrome_former_free(tannery_syndrome_former* former);
TANNERY_API tannery_result tannery_syndrome(const tannery_syndrome_former* former, const uint8_t* words,
                                            size_t words_size, uint8_t* syndromes, size_t syndromes_size);

/* The first two mean that the word that went out satisfies every constraint. */
enum { TANNERY_CLEAN = 0, TANNERY_CORRECTED = 1, TANNERY_FAILED = 2 };

typedef struct tannery_word_status {
  uint8_t status;
  uint32_t flips; /* the distance between the word that came in and the word that went out */
  uint32_t rounds;
} tannery_word_status;

/* Options: those of the encoder, and decoder, max-rounds, seed, on-failure, delta, alpha, max-steps and
 * vote-radius. */
TANNERY_API tannery_result tannery_decoder_new(const tannery_code* code, const char* const* options,
                                               tannery_decoder** decoder);
TANNERY_API void tannery_decoder_free(tannery_decoder* decoder);

/* `decoded` is as large as `received`, and is the same buffer or does not overlap it. `status` is NULL with a
 * count of 0, or has an entry for each word. */
TANNERY_API tannery_result tannery_decode(const tannery_decoder* decoder, const uint8_t* received,
                                          size_t received_size, uint8_t* decoded, size_t decoded_size,
                                          tannery_word_status* status, size_t status_count);

/* The same, where a 1 in `erasures`, which is shaped like `received`, marks an unknown bit. */
TANNERY_API tannery_result tannery_decode_with_erasures(const tannery_decoder* decoder,
                                                        const uint8_t* received, size_t received_size,
                                                        const uint8_t* erasures, size_t erasures_size,
                                                        uint8_t* decoded, size_t decoded_size,
                                                        tannery_word_status* status, size_t status_count);

/* The same for sliced words: for each group of 64 words there is one value for each transmitted position,
 * whose bit i belongs to the group's word i. The counts are of values. */
TANNERY_API tannery_result tannery_decode_sliced(const tannery_decoder* decoder, const uint64_t* received,
                                                 size_t received_count, uint64_t* decoded,
                                                 size_t decoded_count, tannery_word_status* status,
                                                 size_t status_count);

/* What a call may take or give beside its words. A NULL buffer is none, and so is a NULL tannery_extras. */
typedef struct tannery_extras {
  const uint8_t* erasures; /* not with soft values */
  size_t erasures_size;
  const uint8_t* syndromes; /* each word is decoded to one that has this syndrome */
  size_t syndromes_size;
  tannery_word_status* status;
  size_t status_count;
  uint8_t* nearest; /* for lp: gets 1 for each word of which it is proved that no codeword is nearer */
  size_t nearest_count;
} tannery_extras;

TANNERY_API tannery_result tannery_decode_with(const tannery_decoder* decoder, const uint8_t* received,
                                               size_t received_size, uint8_t* decoded, size_t decoded_size,
                                               const tannery_extras* extras);
/* Finds errors that have these syndromes, as if the zero word had been received. */
TANNERY_API tannery_result tannery_decode_from_syndromes(const tannery_decoder* decoder,
                                                         const uint8_t* syndromes, size_t syndromes_size,
                                                         uint8_t* errors, size_t errors_size,
                                                         const tannery_extras* extras);

/* In int8_t and float, positive means 0 and 0 is unknown. In uint8_t, 0 is surely 0 and 128 is unknown. */
enum { TANNERY_I8 = 0, TANNERY_U8 = 1, TANNERY_F32 = 2 };

typedef struct tannery_soft {
  int type;
  int negate;   /* reverses the sense of the values */
  double scale; /* a value times this is ln P(0)/P(1); with 0 it is estimated from each word */
} tannery_soft;

/* From a value for each transmitted bit, word after word, to packed words. A NaN is an error. */
TANNERY_API tannery_result tannery_decode_soft(const tannery_decoder* decoder, const tannery_soft* soft,
                                               const void* values, size_t values_count, uint8_t* decoded,
                                               size_t decoded_size, const tannery_extras* extras);
/* 0 if that makes use of the signs alone. */
TANNERY_API int tannery_uses_magnitudes(const tannery_decoder* decoder);

/* Gets some whole words, in order, which are valid until it returns. It must not use the stream. */
typedef void (*tannery_sink)(void* context, const uint8_t* words, size_t words_size,
                             const tannery_word_status* status, size_t status_count);

/* A stream takes bytes in pieces of any size, and decodes whenever `hold` words have come; 0 is as many as
 * make decoding fast. A flush decodes every whole word that it holds. Finishing flushes, is an error if a
 * part of a word is left, and is TANNERY_NOT_ALL_DECODED if any word so far has failed. */
TANNERY_API tannery_result tannery_stream_new(const tannery_decoder* decoder, tannery_sink sink,
                                              void* context, size_t hold, tannery_stream** stream);
/* The same for the bytes of soft values. */
TANNERY_API tannery_result tannery_soft_stream_new(const tannery_decoder* decoder, const tannery_soft* soft,
                                                   tannery_sink sink, void* context, size_t hold,
                                                   tannery_stream** stream);
TANNERY_API tannery_result tannery_stream_push(tannery_stream* stream, const uint8_t* bytes, size_t size);
TANNERY_API tannery_result tannery_stream_flush(tannery_stream* stream);
TANNERY_API tannery_result tannery_stream_finish(tannery_stream* stream);
TANNERY_API void tannery_stream_free(tannery_stream* stream);

/* Files that repair themselves, in the format of the commands `protect` and `recover`. Options: threads, isa.
 * `code` is NULL for the format's own codes. The library allocates the two structs below, and later releases
 * may add fields at their ends. A pointer to a result is NULL after an error. */

typedef struct tannery_bytes {
  uint8_t* data;
  size_t size;
} tannery_bytes;
TANNERY_API void tannery_bytes_free(tannery_bytes* bytes);

/* From `first` up to but not including `end`. */
typedef struct tannery_byte_range {
  uint64_t first;
  uint64_t end;
} tannery_byte_range;

typedef struct tannery_recovery {
  uint64_t size; /* of the output */
  /* The bytes of the output that no checksum proves right, ascending. Those not recovered are zeros. */
  const tannery_byte_range* damaged;
  size_t damaged_count;
  int end_missing; /* the data went on after `size`, and nothing says how far */
  /* These count in the container: in its data, parity and headers alike. */
  uint64_t repaired_bits;
  uint64_t lost_bytes;    /* missing, unreadable or destroyed, whether rebuilt or not */
  uint64_t foreign_bytes; /* that the output does not stand for; keep the input unless this is 0 */
} tannery_recovery;
TANNERY_API void tannery_recovery_free(tannery_recovery* recovery);

TANNERY_API tannery_result tannery_protect(const tannery_code* code, const char* const* options,
                                           const uint8_t* data, size_t data_size, tannery_bytes** container);
/* TANNERY_NOT_ALL_DECODED means that the data is not whole; both results are then set too. `data` is NULL to
 * only check, and `recovery` if it is not wanted. */
TANNERY_API tannery_result tannery_recover(const char* const* options, const uint8_t* container,
                                           size_t container_size, tannery_bytes** data,
                                           tannery_recovery** recovery);

/* The same on streams, in bounded memory. The callbacks run on the calling thread. One that returns
 * TANNERY_IO_FAILED ends the call with TANNERY_BAD_INPUT. */
enum { TANNERY_IO_FAILED = -1, TANNERY_IO_OK = 0, TANNERY_IO_UNREADABLE = 1 };

/* Puts up to `size` bytes in the buffer and their number in `count`, where 0 means the end. With
 * TANNERY_IO_UNREADABLE it has instead skipped so many that could not be read, which only recovering allows.
 */
typedef int (*tannery_reader)(void* context, uint8_t* buffer, size_t size, size_t* count);
/* Writes all the bytes. Each write starts where the one before ended, unless `can_go_back`. */
typedef int (*tannery_writer)(void* context, uint64_t offset, const uint8_t* bytes, size_t size);

TANNERY_API tannery_result tannery_protect_stream(const tannery_code* code, const char* const* options,
                                                  tannery_reader read, void* read_context,
                                                  tannery_writer write, void* write_context);
/* `write` is NULL to only check. Set `can_go_back` if it takes any offset and leaves zeros in the gaps, as a
 * new file does: blocks that are out of order can then be put back. */
TANNERY_API tannery_result tannery_recover_stream(const char* const* options, tannery_reader read,
                                                  void* read_context, tannery_writer write,
                                                  void* write_context, int can_go_back,
                                                  tannery_recovery** recovery);

#ifdef __cplusplus
}
#endif
