#include <tannery/tannery.h>

#include "support/support.hpp"

namespace tannery::test {
namespace {

testing::AssertionResult is_refused(tannery_result result, const std::string& cause) {
  return result == TANNERY_BAD_INPUT ? contains(tannery_last_error(), cause)
                                     : testing::AssertionFailure() << result;
}

TEST(CApi, DecodesAndReportsErrors) {
  const Scratch scratch;
  const char* const inner[] = {"inner=ehamming:8,4", nullptr};
  const char* const wrong[] = {"max_rounds=-1", nullptr};
  tannery_code* code = nullptr;
  tannery_decoder* decoder = nullptr;
  EXPECT_TRUE(is_refused(tannery_code_load("nothing", nullptr, &code), "nothing: no such file"));
  EXPECT_TRUE(is_refused(tannery_decoder_new(code, nullptr, &decoder), "the code is NULL"));
  ASSERT_EQ(tannery_code_load(scratch.write("h", "11111111").c_str(), inner, &code), TANNERY_OK);
  EXPECT_EQ(tannery_word_bits(code), 8);
  EXPECT_TRUE(
      is_refused(tannery_decoder_new(code, wrong, &decoder), "max-rounds: '-1' is not a whole number"));
  ASSERT_EQ(tannery_decoder_new(code, nullptr, &decoder), TANNERY_OK);
  tannery_code_free(code);

  const std::uint8_t received[] = {0xFF, 0xDF, 0xC0};
  const std::uint8_t erasures[] = {0, 0, 0xC0};
  std::uint8_t decoded[3];
  tannery_word_status status[3];
  EXPECT_EQ(tannery_decode(decoder, received, 3, decoded, 3, status, 3), TANNERY_NOT_ALL_DECODED);
  EXPECT_TRUE(decoded[1] == 0xFF && status[1].status == TANNERY_CORRECTED && status[1].flips == 1 &&
              status[2].status == TANNERY_FAILED);
  EXPECT_EQ(tannery_decode_with_erasures(decoder, received, 3, erasures, 3, decoded, 3, nullptr, 0),
            TANNERY_OK);
  EXPECT_EQ(decoded[2], 0);
  std::uint64_t group[8] = {0, 0, 5};
  EXPECT_EQ(tannery_decode_sliced(decoder, group, 8, group, 8, nullptr, 0), TANNERY_OK);
  EXPECT_EQ(group[2], 0);
  EXPECT_TRUE(
      is_refused(tannery_decode(decoder, received, 3, decoded, 2, nullptr, 0), "the output has 2 bytes"));
  EXPECT_TRUE(is_refused(tannery_decode(decoder, received, 3, decoded, 3, nullptr, 3), "status is NULL"));

  Bytes got;
  const tannery_sink sink = [](void* context, const std::uint8_t* words, std::size_t size,
                               const tannery_word_status*, std::size_t) {
    std::copy_n(words, size, std::back_inserter(*static_cast<Bytes*>(context)));
  };
  tannery_stream* stream = nullptr;
  ASSERT_EQ(tannery_stream_new(decoder, sink, &got, 0, &stream), TANNERY_OK);
  tannery_decoder_free(decoder);
  EXPECT_EQ(tannery_stream_push(stream, received, 3), TANNERY_OK);
  EXPECT_EQ(tannery_stream_flush(stream), TANNERY_OK);
  EXPECT_EQ(got, (Bytes{0xFF, 0xFF, 0xC0}));
  EXPECT_EQ(tannery_stream_finish(stream), TANNERY_NOT_ALL_DECODED);
  tannery_stream_free(stream);
}

TEST(CApi, ReadsATableAndSaysWhatItGuessed) {
  const Scratch scratch;
  const char* const options[] = {"table=rows", "length=9", nullptr};
  tannery_code* code = nullptr;
  ASSERT_EQ(tannery_code_load(scratch.write("h", "1 2 3\n3 4 5\n").c_str(), options, &code), TANNERY_OK);
  EXPECT_EQ(tannery_word_bits(code), 9);
  ASSERT_NE(tannery_code_remark(code, 0), nullptr);
  EXPECT_TRUE(contains(tannery_code_remark(code, 0), "from 1"));
  EXPECT_EQ(tannery_code_remark(code, 1), nullptr);
  tannery_code_free(code);
}

TEST(CApi, ProtectsAndRecoversBuffers) {
  const Bytes data = detail::random_words(8, 200'000, 1);
  const char* const one_thread[] = {"threads=1", nullptr};
  tannery_bytes* container = nullptr;
  ASSERT_EQ(tannery_protect(nullptr, one_thread, data.data(), data.size(), &container), TANNERY_OK);
  container->data[container->size / 2] ^= 0x11;

  tannery_bytes* copy = nullptr;
  tannery_recovery* recovery = nullptr;
  ASSERT_EQ(tannery_recover(nullptr, container->data, container->size, &copy, &recovery), TANNERY_OK);
  EXPECT_TRUE(std::ranges::equal(std::span(copy->data, copy->size), data));
  EXPECT_TRUE(recovery->size == data.size() && recovery->damaged_count == 0 && recovery->repaired_bits == 2);
  tannery_bytes_free(copy);
  tannery_recovery_free(recovery);

  std::fill_n(container->data + container->size / 4, container->size / 2, 0);
  ASSERT_EQ(tannery_recover(nullptr, container->data, container->size, nullptr, &recovery),
            TANNERY_NOT_ALL_DECODED);
  ASSERT_GT(recovery->damaged_count, 0);
  EXPECT_TRUE(recovery->damaged[0].first < recovery->damaged[0].end &&
              recovery->damaged[0].end <= data.size());
  tannery_recovery_free(recovery);
  tannery_bytes_free(container);

  EXPECT_TRUE(is_refused(tannery_recover(nullptr, data.data(), data.size(), &copy, &recovery), "the input"));
  EXPECT_TRUE(copy == nullptr && recovery == nullptr);
  EXPECT_TRUE(is_refused(tannery_protect(nullptr, nullptr, nullptr, 1, &container), "data is NULL"));
}

/// It is read 100 bytes at a time, and the piece at `bad` gives `fault`.
struct Medium {
  std::vector<std::uint8_t> bytes = {};
  std::size_t at = 0;
  std::size_t bad = ~std::size_t{0};
  int fault = TANNERY_IO_UNREADABLE;

  static int read(void* context, std::uint8_t* buffer, std::size_t size, std::size_t* count) {
    Medium& medium = *static_cast<Medium*>(context);
    const std::size_t first = medium.at;
    *count = std::min({size, medium.bytes.size() - first, 100 - first % 100});
    medium.at += *count;
    if (first == medium.bad) return medium.fault;
    std::copy_n(medium.bytes.data() + first, *count, buffer);
    return TANNERY_IO_OK;
  }
  static int write(void* context, std::uint64_t offset, const std::uint8_t* bytes, std::size_t size) {
    Medium& medium = *static_cast<Medium*>(context);
    if (offset != medium.bytes.size()) return TANNERY_IO_FAILED;
    medium.bytes.insert(medium.bytes.end(), bytes, bytes + size);
    return TANNERY_IO_OK;
  }
};

TEST(CApi, ProtectsAndRecoversStreams) {
  Medium data{std::vector<std::uint8_t>(100'000, 7)};
  Medium container{.bad = 70'000};
  tannery_code* code = nullptr;
  ASSERT_EQ(tannery_code_load("product-4096", nullptr, &code), TANNERY_OK);
  EXPECT_EQ(tannery_protect_stream(code, nullptr, Medium::read, &data, Medium::write, &container),
            TANNERY_OK);
  tannery_code_free(code);
  EXPECT_GT(container.bytes.size(), 2 * data.bytes.size());

  Medium copy;
  tannery_recovery* recovery = nullptr;
  ASSERT_EQ(tannery_recover_stream(nullptr, Medium::read, &container, Medium::write, &copy, 0, &recovery),
            TANNERY_OK);
  EXPECT_EQ(copy.bytes, data.bytes);
  EXPECT_GT(recovery->lost_bytes, 0);
  tannery_recovery_free(recovery);

  container.at = 0;
  EXPECT_TRUE(
      is_refused(tannery_recover_stream(nullptr, Medium::read, &container, Medium::write, &copy, 0, nullptr),
                 "the writer has failed at byte 0"));
  container.at = 0;
  container.fault = TANNERY_IO_FAILED;
  EXPECT_TRUE(
      is_refused(tannery_recover_stream(nullptr, Medium::read, &container, nullptr, nullptr, 0, nullptr),
                 "the reader has failed"));
}

}  // namespace
}  // namespace tannery::test
