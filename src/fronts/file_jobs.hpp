// Whole jobs from file to file, in bounded memory. A path may be "-", and OUT appears whole or not at all.
#pragma once

#include <tannery/protection.hpp>
#include <tannery/tannery.hpp>

#include <string>

#include "fronts/caller.hpp"
#include "io/output_file.hpp"

namespace tannery::detail {

struct WordFiles {
  std::string in = {};
  std::string out = {};
  /// The name of their layout. If none was given it is `packed`, and words that plainly have a byte a bit
  /// are refused.
  std::string format = {};
};

/// The proper name of a type of soft values. Throws if there is no such type.
std::string soft_type_named(std::string_view text);

/// The files that loading a code would read.
std::vector<std::string> files_of_code(const std::string& name_or_path, const LoadOptions& options);

/// These three return the number of words. `pad` fills the last message with zeros.
std::uint64_t encode_file(const Code& code, const WordFiles& files, bool pad, const EncoderOptions& options,
                          const Caller& caller);
std::uint64_t extract_file(const Code& code, const WordFiles& files, const EncoderOptions& options,
                           const Caller& caller);
std::uint64_t syndrome_file(const Code& code, const WordFiles& files, const EncoderOptions& options,
                            const Caller& caller);

struct CorruptJob {
  std::optional<double> bsc = {};
  std::optional<std::uint64_t> weight = {};  ///< counts only without `bsc`
  std::uint64_t seed = 0;
};
struct Corrupted {
  std::uint64_t words;
  std::uint64_t flips;
};
Corrupted corrupt_file(const Code& code, const WordFiles& files, const CorruptJob& job, const Caller& caller);

struct GaussianJob {
  double decibels = 0;
  std::string soft = {};  ///< the type of OUT
  std::uint64_t seed = 0;
};
struct SentSoftly {
  Corrupted signs;
  double sigma;
  double scale;  ///< a value times this is ln P(0)/P(1)
};
SentSoftly add_gaussian_noise(const Code& code, const WordFiles& files, const GaussianJob& job,
                              const Caller& caller);

struct DecodeJob {
  std::string status = {};     ///< the CSV to write, if any
  std::string erasures = {};   ///< the file of marks, if any
  std::string syndromes = {};  ///< the file of those to decode to, if any
  bool from_syndromes = false;
  std::string soft = {};  ///< the type of IN, unless it holds bits
  SoftOptions soft_options = {};
  bool messages = false;
};
struct DecodedFile {
  Summary summary;
  double seconds;
  // What ran.
  Algorithm algorithm;
  Isa isa;
  unsigned threads;
  /// How IN might be read instead, if nearly all words have failed.
  std::string advice;
};
DecodedFile decode_file(const Code& code, const WordFiles& files, const DecodeJob& job,
                        const DecoderOptions& options, const Caller& caller);
/// What the other ranks do meanwhile.
void serve_decoding(const Code& code, const DecodeJob& job, const DecoderOptions& options,
                    const Caller& caller);

/// Writes one word with ones at these positions. ptb64 holds only whole groups, so there it is repeated.
void write_pattern(OutputFile& file, std::span<const std::uint32_t> ones, const Code& code,
                   const std::string& format);

struct ProtectedFile {
  std::uint64_t read;
  std::uint64_t written;
};
/// What these two write is no more readable than what they read.
ProtectedFile protect_file(const std::string& in, const std::string& out, const ProtectOptions& options,
                           const Caller& caller);

struct RecoveredFile {
  std::string name;  ///< of the input, for messages
  Recovery recovery;
  /// OUT is the input, and was not replaced: the result is partial, or stands for only a part of it.
  bool input_kept = false;
};
/// With an empty `out` it only checks. Sectors that cannot be read count as lost bytes.
RecoveredFile recover_file(const std::string& in, const std::string& out, const RecoverOptions& options,
                           const Caller& caller);

}  // namespace tannery::detail
