// After a first call, calls of the same size allocate nothing.
#include <atomic>
#include <cstdlib>
#include <new>

#include "support/support.hpp"

namespace {

std::atomic<std::size_t> allocations = 0;

void* allocate(std::size_t size, std::size_t alignment) {
  ++allocations;
  void* memory = nullptr;
  if (::posix_memalign(&memory, alignment, std::max<std::size_t>(size, 1)) != 0) throw std::bad_alloc();
  return memory;
}

}  // namespace

void* operator new(std::size_t size) { return allocate(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/,
                                       std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}

namespace tannery::test {
namespace {

TEST(Allocation, NoneAfterTheFirstCall) {
  for (const Code& code : {Code::make("grid:d=20,c=3", "ebch:20,9"), Code::make("peg:n=200,c=5,d=10")}) {
    const Bytes clean = detail::random_codewords(code, 7000, 1);
    const Bytes noisy = noisy_codewords(code, 7000, 0.12);
    Bytes decoded(noisy.size());
    std::vector<WordStatus> status(7000);
    for (const Algorithm algorithm : decoders_for(code)) {
      for (const std::size_t count : {1, 64, 7000}) {
        const std::size_t at_start = allocations;
        const Decoder decoder(code, {.algorithm = algorithm});
        const auto call = [&](const Bytes& words) {
          const std::size_t bytes = count * code.word_bytes();
          decoder.decode(std::span(words).first(bytes), std::span(decoded).first(bytes),
                         std::span(status).first(count));
          return allocations.load();
        };
        const std::size_t after_first = call(clean);
        EXPECT_GT(after_first, at_start);
        EXPECT_EQ(call(noisy), after_first) << name(algorithm) << " on " << count;
      }
    }
  }
}

}  // namespace
}  // namespace tannery::test
