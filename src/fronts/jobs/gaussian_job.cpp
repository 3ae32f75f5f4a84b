// `corrupt --awgn`: words in, soft values out.
#include <atomic>

#include "base/packed.hpp"
#include "fronts/jobs/word_pipe.hpp"
#include "simulate/soft_words.hpp"

namespace tannery::detail {
namespace {

/// `says_one(i)` is for value i of all the words.
template <class SaysOne>
std::uint64_t count_turned(std::span<const std::uint8_t> words, std::size_t length, SaysOne says_one) {
  std::uint64_t turned = 0;
  for (std::size_t w = 0; w < words.size() / bytes_for(length); ++w) {
    for (std::size_t i = 0; i < length; ++i)
      turned += says_one(w * length + i) != get_bit(&words[w * bytes_for(length)], i) ? 1 : 0;
  }
  return turned;
}

}  // namespace

std::string soft_type_named(std::string_view text) { return std::string(name(soft_format_named(text))); }

SentSoftly add_gaussian_noise(const Code& code, const WordFiles& files, const GaussianJob& job,
                              const Caller& caller) {
  const SoftFormat format = soft_format_named(job.soft);
  const GaussianChannel channel(code, job.decibels, job.seed);
  const std::size_t length = code.transmitted_length();
  WordPipe pipe(code, files, Content::words, length, 0, caller, {.out = format});
  std::atomic<std::uint64_t> turned = 0;
  const std::uint64_t words = pipe.run([&](WordPipe::Chunk& chunk) {
    const std::span<std::uint8_t> memory = chunk.separate_output(length * value_bytes(format));
    send_as(format, channel, chunk.in, chunk.first, memory);
    // The sign is the top bit of a value's last byte. Negative means 1, and so does a u8 above 128.
    const std::size_t size = value_bytes(format);
    turned +=
        count_turned(chunk.in, length, [=](std::size_t i) { return memory[(i + 1) * size - 1] >= 128; });
    if (format != SoftFormat::text) return;
    AlignedVector<std::uint8_t> text;
    append_soft_text(values_in<const float>(memory), length, text);
    chunk.out = chunk.out_memory = std::move(text);
  });
  pipe.commit();
  const double unit = holds_floats(format) ? 1 : channel.byte_unit();
  return {{words, turned}, channel.sigma(), 2 / (channel.sigma() * channel.sigma() * unit)};
}

}  // namespace tannery::detail
