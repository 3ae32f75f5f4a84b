// Streams, sliced words, and the caller's arena.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "base/random.hpp"
#include "io/word_format.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

std::vector<std::uint64_t> sliced(const Code& code, const Bytes& words) {
  const std::size_t count = words.size() / code.word_bytes();
  std::vector<std::uint64_t> groups(count / 64 * code.transmitted_length());
  detail::WordLayout(detail::Format::ptb64, code.transmitted_length())
      .from_packed(words.data(), count, {reinterpret_cast<std::uint8_t*>(groups.data()), groups.size() * 8});
  return groups;
}

TEST(Pipelines, SlicedWordsDecodeAsPackedOnesDo) {
  for (const Code& code : {Code::make("grid:d=20,c=3", "ebch:20,9"), Code::make("peg:n=203,c=5,d=7"),
                           Code::load(data_file("version_1_punctured.tanner"))}) {
    const Bytes received = noisy_codewords(code, 9 * 64, 0.22);
    for (const Algorithm algorithm : decoders_for(code)) {
      for (const Isa isa : usable_isas()) {
        const DecoderOptions options{
            .algorithm = algorithm,
            .max_rounds = 40,
            .isa = isa,
            .on_failure = isa == Isa::portable ? OnFailure::received : OnFailure::attempt};
        const Decoded expected = decode(code, options, received);
        std::vector<std::uint64_t> groups = sliced(code, received);
        std::vector<WordStatus> status(expected.status.size());
        EXPECT_EQ(Decoder(code, options).decode_sliced(groups, groups, status).failed,
                  expected.count(Status::failed));
        EXPECT_TRUE(groups == sliced(code, expected.words) && status == expected.status) << name(algorithm);
      }
    }
  }
  std::vector<std::uint64_t> odd(1025);
  EXPECT_TRUE(
      refuses([&] { Decoder(Code::load("product-1024")).decode_sliced(odd, odd); }, "groups of 1,024"));
}

TEST(Pipelines, AStreamTakesPiecesOfAnySize) {
  const Code code = Code::make("grid:d=15,c=2", "hamming:15,11");
  const Bytes received = noisy_codewords(code, 3000, 0.08);
  const Decoded expected = decode(code, {}, received);
  for (const std::size_t hold : {0, 1, 700}) {
    Decoded got;
    StreamDecoder stream(
        Decoder(code),
        [&](auto words, auto status) {
          got.words.insert(got.words.end(), words.begin(), words.end());
          got.status.insert(got.status.end(), status.begin(), status.end());
        },
        hold);
    detail::Random random(1);
    for (std::size_t at = 0; at < received.size();) {
      const std::size_t size =
          std::min<std::size_t>(random.below(1U << random.below(13)), received.size() - at);
      stream.push(std::span(received).subspan(at, size));
      at += size;
      EXPECT_TRUE(hold == 0 || at / code.word_bytes() - got.status.size() < hold);
      if (random.below(20) != 0) continue;
      stream.flush();
      EXPECT_EQ(got.status.size(), at / code.word_bytes());
    }
    EXPECT_EQ(stream.finish().failed, expected.count(Status::failed));
    EXPECT_TRUE(got.words == expected.words && got.status == expected.status);
    stream.push(std::span(received).first(3));
    EXPECT_TRUE(refuses([&] { stream.finish(); }, "after 3 of its 29 bytes"));
  }
}

TEST(Pipelines, RunsInTheCallersArena) {
  const Code code = Code::load("product-1024");
  const Bytes received = noisy_codewords(code, 4000, 0.04);
  const Decoded expected = decode(code, {}, received);
  const Decoder decoder(code, {.callers_arena = true});
  tbb::task_arena(1).execute([&] { EXPECT_EQ(decoder.threads(), 1); });
  tbb::task_arena(2).execute([&] {
    EXPECT_EQ(decoder.threads(), 2);
    tbb::task_group_context context;
    tbb::parallel_for(
        0, 4,
        [&](int) {
          context.cancel_group_execution();  // a call that returns has still done all its words
          Decoded got{Bytes(received.size()), std::vector<WordStatus>(4000)};
          decoder.decode(received, got.words, got.status);
          EXPECT_TRUE(agrees(got, expected));
        },
        context);
  });
}

}  // namespace
}  // namespace tannery::test
