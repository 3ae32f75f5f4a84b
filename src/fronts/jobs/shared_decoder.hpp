#pragma once

#include <tannery/tannery.hpp>

#include <span>

#include "fronts/file_jobs.hpp"
#include "io/soft_format.hpp"

namespace tannery::detail {

/// The decoder of a job. It spreads each call over the ranks, if there are several.
class SharedDecoder {
 public:
  /// All but the first two may be empty.
  struct Words {
    std::span<const std::uint8_t> in;  ///< what IN holds: words, soft values or syndromes
    std::span<std::uint8_t> decoded;
    std::span<const std::uint8_t> erasures;
    std::span<const std::uint8_t> syndromes;
    std::span<WordStatus> status;
    std::span<std::uint8_t> nearest;
  };

  SharedDecoder(const Code& code, const DecodeJob& job, const DecoderOptions& options, const Caller& caller);

  [[nodiscard]] const Decoder& local() const { return decoder_; }
  [[nodiscard]] std::optional<SoftFormat> soft() const { return soft_; }

  /// On rank 0.
  [[nodiscard]] Summary decode(const Words& words) const;
  /// On any other rank, until the command is over.
  void serve() const;

 private:
  [[nodiscard]] Summary decode_here(const Words& words) const;
  [[nodiscard]] Words share_of(int rank, const Words& words) const;

  std::optional<SoftFormat> soft_;
  SoftOptions soft_options_;
  bool from_syndromes_;
  Decoder decoder_;
  std::size_t bytes_;
  Ranks* ranks_;
  std::uint64_t setup_ = 0;
};

}  // namespace tannery::detail
