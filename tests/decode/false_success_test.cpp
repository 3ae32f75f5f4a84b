// No decoder, at any instruction set, calls a word decoded that is not, or leaves its buffers.
#include <sys/mman.h>
#include <unistd.h>

#include <thread>

#include "base/packed.hpp"
#include "io/export.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

/// Bytes that end where an unreadable page begins.
class GuardedBuffer {
 public:
  explicit GuardedBuffer(std::size_t size)
      : page_(sysconf(_SC_PAGESIZE)), mapped_((size / page_ + 2) * page_) {
    memory_ = static_cast<std::uint8_t*>(
        mmap(nullptr, mapped_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    EXPECT_EQ(mprotect(memory_ + mapped_ - page_, page_, PROT_NONE), 0);
    bytes = {memory_ + mapped_ - page_ - size, size};
  }
  ~GuardedBuffer() { munmap(memory_, mapped_); }
  GuardedBuffer(const GuardedBuffer&) = delete;
  GuardedBuffer& operator=(const GuardedBuffer&) = delete;

  std::span<std::uint8_t> bytes;

 private:
  std::size_t page_;
  std::size_t mapped_;
  std::uint8_t* memory_;
};

/// Every decoder that suits the code, at every usable instruction set and at the automatic one.
std::vector<DecoderOptions> every_way(const Code& code) {
  std::vector<Isa> isas = usable_isas();
  isas.push_back(Isa::automatic);
  std::vector<DecoderOptions> ways;
  for (const Algorithm algorithm : decoders_for(code)) {
    for (const Isa isa : isas) {
      ways.push_back(options_for_any_code(algorithm));
      ways.back().isa = isa;
    }
  }
  return ways;
}

std::string label(const DecoderOptions& way) {
  return std::string(name(way.algorithm)) + " on " + std::string(name(way.isa));
}

/// Each variable is in five parity checks or three Hamming constraints on a ring, so one error is corrected.
Code on_a_ring(Index n, bool parity) {
  const Indices offsets = parity ? Indices{0, 1, 4, 9, 11} : Indices{0, 1, 2};
  std::vector<Indices> rows(n, offsets);
  for (Index u = 0; u < n; ++u) {
    for (Index& v : rows[u]) v = (v + u) % n;
  }
  return Code::from_constraints(n, rows, parity ? "parity" : "hamming:3,1");
}

/// The rows of the exported alist, read without the library.
std::vector<Indices> exported_rows(const Code& code) {
  std::istringstream text(detail::export_matrix(detail::tanner_code(code)));
  const std::vector<Index> numbers{std::istream_iterator<Index>(text), {}};
  std::vector<Indices> rows(numbers[1]);
  auto next = numbers.end() - static_cast<std::ptrdiff_t>(rows.size() * numbers[3]);
  for (Indices& row : rows) {
    for (Index i = 0; i < numbers[3]; ++i, ++next) {
      if (*next != 0) row.push_back(*next - 1);
    }
  }
  return rows;
}

/// Returns how many words were decoded.
std::size_t expect_true_statuses(const Code& code, const std::vector<Indices>& rows, const Decoded& result,
                                 const DecoderOptions& way) {
  for (std::size_t w = 0; w < result.status.size(); ++w) {
    const bool is_codeword = std::ranges::all_of(rows, [&](const Indices& row) {
      return std::ranges::count_if(
                 row, [&](Index v) { return detail::get_bit(&result.words[w * code.word_bytes()], v); }) %
                 2 ==
             0;
    });
    EXPECT_TRUE(is_codeword || result.status[w].status == Status::failed) << label(way) << ", word " << w;
    EXPECT_LE(result.status[w].rounds, 300) << label(way);
  }
  return result.status.size() - result.count(Status::failed);
}

TEST(FalseSuccess, NotWhenOnlyTheLastConstraintOfTheLastWordFails) {
  for (const Index constraints : {1, 31, 32, 33, 64, 512}) {
    std::vector<Indices> rows(constraints);
    for (Index v = 0; v < constraints * 8; ++v) rows[v / 8].push_back(v);
    for (const bool parity : {false, true}) {
      const Code code =
          Code::from_constraints(std::size_t{constraints} * 8, rows, parity ? "parity" : "ehamming:8,4");
      for (const DecoderOptions& way : every_way(code)) {
        for (const std::size_t count : {1, 65}) {
          Bytes received(count * code.word_bytes());
          received.back() = parity ? 0x01 : 0x03;  // detected, and beyond correction
          const Decoded result = decode(code, way, received);
          EXPECT_NE(result.status.back().status, Status::clean) << label(way);
          EXPECT_EQ(result.count(Status::clean), count - 1) << label(way);
          EXPECT_EQ(result.status.back().status == Status::failed,
                    parity ? std::popcount(result.words.back()) % 2 == 1 : true)
              << label(way);
        }
      }
    }
  }
}

TEST(FalseSuccess, TheLastBitIsCorrectedAtEveryLengthWithinGuardPages) {
  for (Index n = 64; n < 530; n += n < 128 || n > 505 ? 1 : 63) {
    for (const Code& code : {on_a_ring(n, true), on_a_ring(n, false)}) {
      const GuardedBuffer received(3 * code.word_bytes());
      const GuardedBuffer decoded(3 * code.word_bytes());
      detail::flip_bit(&received.bytes[2 * code.word_bytes()], n - 1);
      for (const DecoderOptions& way : every_way(code)) {
        const Decoder decoder(code, way);
        for (const std::size_t size : {3 * code.word_bytes(), code.word_bytes()}) {
          std::ranges::fill(decoded.bytes, 0xFF);
          EXPECT_EQ(decoder.decode(received.bytes.last(size), decoded.bytes.last(size)).corrected, 1)
              << n << " " << label(way);
          EXPECT_EQ(std::ranges::count(decoded.bytes, 0), size) << n << " " << label(way);
        }
      }
    }
  }
}

TEST(FalseSuccess, NotOnUniformlyRandomWords) {
  for (const Code& code : {single_constraint("bch:15,7", 15), single_constraint("bch:21,11", 21),
                           single_constraint("ebch:20,4", 20), single_constraint("bch:40,16", 40),
                           Code::make("grid:d=7,c=2", "hamming:7,4"), Code::make("grid:d=12,c=2", "bch:12,4"),
                           Code::make("peg:n=24,c=3,d=6")}) {
    const Bytes received = detail::random_words(code.length(), 1000, 1);
    const std::vector<Indices> rows = exported_rows(code);
    std::size_t decoded = 0;
    for (const DecoderOptions& way : every_way(code))
      decoded += expect_true_statuses(code, rows, decode(code, way, received), way);
    EXPECT_GT(decoded, 0);
  }
}

TEST(FalseSuccess, AllWordsOfATinyCodeEndAndSoDoesOneWhollyErased) {
  for (const Code& code :
       {Code::make("grid:d=3,c=2", "hamming:3,1"), Code::make("random:n=12,c=2,d=6", "hamming:6,3"),
        Code::make("peg:n=12,c=3,d=4")}) {
    Bytes all;
    for (Index word = 0; word < 1U << code.length(); ++word) {
      const Index bits = word << (16 - code.length());
      all.insert(all.end(), {static_cast<std::uint8_t>(bits >> 8), static_cast<std::uint8_t>(bits)});
    }
    const std::vector<Indices> rows = exported_rows(code);
    for (const DecoderOptions& way : every_way(code)) {
      const Decoded result = decode(code, way, all);
      expect_true_statuses(code, rows, result, way);
      EXPECT_EQ(result.count(Status::clean), 1U << code.dimension()) << label(way);
      EXPECT_EQ(decode(code, way, Bytes(2), Bytes(2, 0xFF)).status[0], (WordStatus{Status::failed, 0, 0}))
          << label(way);
    }
  }
}

TEST(FalseSuccess, NotAtAnyAlignmentInPlaceOrNot) {
  for (const Code& code : {Code::make("random:n=75,c=2,d=15", "bch:15,7"), Code::make("peg:n=75,c=4,d=6")}) {
    const Bytes received = noisy_codewords(code, 11, 0.3);
    for (DecoderOptions way : every_way(code)) {
      way.max_rounds = 8;
      const Decoded expected = decode_one_by_one(code, way, received);
      const Decoder decoder(code, way);
      for (std::size_t offset = 0; offset < 64; ++offset) {
        Bytes first(received.size() + offset);
        Bytes second(received.size() + 63 - offset);
        const auto in = std::span(first).last(received.size());
        const auto out = std::span(second).last(received.size());
        std::ranges::copy(received, in.begin());
        decoder.decode(in, out);
        decoder.decode(in, in);
        EXPECT_TRUE(std::ranges::equal(out, expected.words) && std::ranges::equal(in, expected.words))
            << label(way);
      }
    }
  }
}

TEST(FalseSuccess, NotWithCodesOverSeveralFieldsAtOnceThatAreGone) {
  const auto use_field = [](const std::string& graph, const std::string& inner, double p) {
    const auto fresh = [&] { return Code::make(graph, inner); };
    const Bytes received = noisy_codewords(fresh(), 22, p);
    for (const DecoderOptions& way : every_way(fresh())) {
      const Decoder decoder(fresh(), way);
      Decoded result{Bytes(received.size()), std::vector<WordStatus>(22)};
      decoder.decode(received, result.words, result.status);
      EXPECT_TRUE(agrees(result, decode_one_by_one(fresh(), way, received))) << inner << " " << label(way);
    }
  };
  const std::jthread threads[] = {
      std::jthread(use_field, "grid:d=15,c=2", "bch:15,7", 0.3),
      std::jthread(use_field, "random:n=62,c=2,d=31", "bch:31,11", 0.25),
      std::jthread(use_field, "random:n=120,c=2,d=40", "ebch:40,27,poly=0x67", 0.1),
      std::jthread(use_field, "peg:n=60,c=4,d=8", "parity", 0.2)};
}

}  // namespace
}  // namespace tannery::test
