#pragma once

#include <array>
#include <string_view>
#include <variant>
#include <vector>

#include "batch/pool.hpp"
#include "batch/workers.hpp"
#include "simulate/channel.hpp"
#include "simulate/counts.hpp"
#include "simulate/gaussian_channel.hpp"
#include "simulate/source.hpp"

namespace tannery::detail {

enum class Noise { bsc, bec, weight, awgn };
inline constexpr std::array<std::string_view, 4> kNoiseNames = {"bsc", "bec", "weight", "awgn"};
inline std::string_view name(Noise noise) { return kNoiseNames[static_cast<std::size_t>(noise)]; }

/// One point of a simulation. `level` is a probability, the number of errors in each word, or Eb/N0 in dB.
struct Point {
  Algorithm algorithm;
  Noise noise;
  double level;

  friend bool operator==(const Point&, const Point&) = default;
};

using AnyChannel = std::variant<Channel, GaussianChannel>;
/// Throws if the level does not suit the code. For `bec`, the bits that it flips are the erased.
AnyChannel channel_of(const Point& point, const Code& code, std::uint64_t seed);

/// Sends numbered words through a channel and a decoder. What becomes of a word depends only on the code, the
/// options and its number, and all decoders get the same words.
class Experiment {
 public:
  /// The source outlives it. Options that the point's algorithm has no use for are left out. Throws if the
  /// point does not suit the code.
  Experiment(const Code& code, const CodewordSource& source, const DecoderOptions& options,
             const Point& point);

  [[nodiscard]] const Decoder& decoder() const { return decoder_; }
  [[nodiscard]] unsigned threads() const { return workers_.threads(); }

  /// Counts words on all threads. The result is cut into parts, in the order of the words.
  [[nodiscard]] std::vector<Counts> count(std::uint64_t first, std::uint64_t words) const;
  /// Counts one such part again, up to and with its word error number `errors`.
  [[nodiscard]] Counts count_until(std::uint64_t first, std::uint64_t words, std::uint64_t errors) const;

 private:
  struct Buffers {
    Bytes sent;
    Bytes noisy;  // the received words or values, or the marks of the erased bits
    Bytes decoded;
    std::vector<WordStatus> status;
  };

  void transmit(Buffers& buffers, std::uint64_t first, std::size_t words) const;

  Index bits_;
  const CodewordSource& source_;
  Noise noise_;
  AnyChannel channel_;
  Decoder decoder_;
  Workers workers_;
  mutable Pool<Buffers> pool_;
};

}  // namespace tannery::detail
