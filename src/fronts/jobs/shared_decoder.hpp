#pragma once

#include <tannery/tannery.hpp>

#include <span>

#include "fronts/caller.hpp"

namespace tannery::detail {

/// A decoder that spreads each call over the ranks, if there are several.
class SharedDecoder {
 public:
  /// `erasures` and `status` may be empty.
  struct Words {
    std::span<std::uint8_t> received;
    std::span<const std::uint8_t> erasures;
    std::span<std::uint8_t> decoded;
    std::span<WordStatus> status;
  };

  SharedDecoder(const Code& code, const DecoderOptions& options, const Caller& caller);

  [[nodiscard]] const Decoder& local() const { return decoder_; }

  /// On rank 0.
  [[nodiscard]] Summary decode(const Words& words) const;
  /// On any other rank, until the command is over.
  void serve() const;

 private:
  [[nodiscard]] Summary decode_here(const Words& words) const;
  [[nodiscard]] Words share_of(int rank, const Words& words) const;

  Decoder decoder_;
  std::size_t bytes_;
  Ranks* ranks_;
  std::uint64_t setup_;
};

}  // namespace tannery::detail
