// Tannery: bulk decoding of Tanner, expander and LDPC codes.
//
// Words and messages are packed: the first bit is the top bit of the first byte, and each is padded to whole
// bytes. Buffers hold any number of them, at any alignment. Every object is cheap to copy, owns what it
// needs, and may be used from several threads at once. Nothing prints or exits: errors are thrown as Error.
#pragma once

#include <tannery/export.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace tannery {

/// Bad input, bad usage or an I/O error. The message names the place and the cause.
class TANNERY_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {
struct Access;
class TannerCode;
class BatchDecoder;
class BatchEncoder;
class BatchSyndromeFormer;
class WordStream;
}  // namespace detail

/// The tag changes when it grows, so that a program that was built with a smaller one does not load.
struct [[gnu::abi_tag("v2")]] LoadOptions {
  /// For a matrix file: the inner code that each row imposes. The default is "parity".
  std::string inner = {};
  /// For an alist: read rows and columns the other way round than Tannery would by itself.
  bool transpose = false;
  /// For a bare table of quasi-cyclic shifts: the size Z of its blocks.
  std::uint32_t lift = 0;
  /// What the lines of a bare table hold: "shifts", "nr", "addresses", "rows", "columns" or "pairs".
  std::string table = {};
  /// Whether "rows", "columns" and "pairs" count from 0 or from 1. By default from 0 if a 0 occurs.
  std::optional<std::uint32_t> origin = {};
  /// The code's length, which "addresses" needs. For "rows" and "pairs" it adds empty columns at the end.
  std::uint32_t length = 0;
  /// Which matrix to take from a file that holds several.
  std::string variable = {};
};

/// A bipartite graph with ordered neighbours, and an inner code that every constraint imposes on them.
///
/// An inner code is named as "parity", "bch:N,K", "ebch:N,K", "hamming:N,K", "ehamming:N,K", "golay:23" or
/// "golay:24", or is the path of a file with its parity-check matrix.
class TANNERY_API Code {
 public:
  /// A built-in code by name, a .tanner file, or a matrix file.
  static Code load(const std::string& name_or_path, const LoadOptions& options = {});
  /// `graph` is "random:n=N,c=C,d=D", "peg:n=N,c=C,d=D", "grid:d=D,c=C", "plane:q=Q", "quadrangle:q=Q",
  /// "lps:p=P,q=Q", "lower-bound:n=N,c=C,d=D" or the path of a matrix file.
  static Code make(const std::string& graph, const std::string& inner = "parity", std::uint64_t seed = 0);
  /// constraints[u][i] is the variable, counted from 0, at coordinate i of constraint u.
  static Code from_constraints(std::size_t length, const std::vector<std::vector<std::uint32_t>>& constraints,
                               const std::string& inner = "parity");

  /// The same parity code with these positions, and no others, left out of its words.
  [[nodiscard]] Code with_punctured(const std::vector<std::uint32_t>& positions) const;
  /// The parity code of those codewords that are 0 at `positions`, without these. The others close up, and
  /// every constraint stays. `punctured` replaces the punctured positions, and counts in this code too.
  [[nodiscard]] Code with_shortened(const std::vector<std::uint32_t>& positions,
                                    const std::optional<std::vector<std::uint32_t>>& punctured = {}) const;

  /// Writes a .tanner file. It appears whole or not at all.
  void save(const std::string& path) const;

  /// What load() or make() had to guess about the file, each as a sentence to show to the user.
  [[nodiscard]] std::span<const std::string> remarks() const;

  /// The number of variables, punctured ones included.
  [[nodiscard]] std::size_t length() const;
  /// Ascending.
  [[nodiscard]] std::span<const std::uint32_t> punctured_positions() const;
  /// The bits in a word.
  [[nodiscard]] std::size_t transmitted_length() const { return length() - punctured_positions().size(); }
  [[nodiscard]] std::size_t constraints() const;
  [[nodiscard]] std::size_t edges() const;
  [[nodiscard]] std::size_t word_bytes() const { return (transmitted_length() + 7) / 8; }
  /// For a parity code, whose syndromes have a bit for each constraint.
  [[nodiscard]] std::size_t syndrome_bytes() const { return (constraints() + 7) / 8; }

  // These work out the rank on first use, which decoding never needs.
  /// False for a code that is too large to encode; the next three then throw.
  [[nodiscard]] bool encodable() const;
  /// The variables that hold the message, ascending. Some may be punctured.
  [[nodiscard]] std::span<const std::uint32_t> message_positions() const;
  [[nodiscard]] std::size_t dimension() const { return message_positions().size(); }
  [[nodiscard]] std::size_t message_bytes() const { return (dimension() + 7) / 8; }

 private:
  friend struct detail::Access;
  TANNERY_HIDDEN explicit Code(std::shared_ptr<const detail::TannerCode> code);
  std::shared_ptr<const detail::TannerCode> code_;
};

/// Results never depend on the instruction set.
enum class Isa { automatic, portable, sse2, avx2, avx512, neon };

/// The instruction sets that this build can run on this CPU, narrowest first.
TANNERY_API std::vector<Isa> usable_isas();

enum class Algorithm {
  automatic,        ///< what suits the code; its choice may improve from one release to the next
  deterministic,    ///< the paper's Algorithms 1 to 4
  randomized,       ///< the paper's Algorithm 5
  iterated,         ///< each constraint in turn is replaced by the nearest inner codeword
  parallel_flip,    ///< flip every variable that most of its constraints vote against
  sipser_spielman,  ///< the same for parity codes, one variable at a time
  dowling_gao,      ///< flip every variable that any constraint votes against
  zhou_guo,         ///< flip at random, by votes that weigh more the surer they are
  viderman,         ///< for parity codes: erase the suspects, then solve for them
  gallager_b,       ///< for parity codes: one-bit messages on the edges
  gradient,         ///< for parity codes: gradient descent bit flipping with momentum
  min_sum,          ///< for parity codes: layered offset min-sum
  gmd,              ///< for grids: rows, then columns with erasures; it corrects fewer than d0^2 / 2 errors
  anchor,           ///< iterated, but it takes back the corrections that others contradict
  sum_product,      ///< for parity codes: layered belief propagation, on hard or soft input
  chase,            ///< for soft input: each constraint tries the flips of its least sure bits
  lp,               ///< for parity codes: linear programming, which can certify a nearest codeword
  chen,             ///< for parity codes: viderman at every threshold, after up to two guessed flips
  zhou_guo_search,  ///< the paper's search, over the variables' scores in zhou_guo
  spielman,         ///< for Spielman's codes: reduce the errors level by level, in linear time
};

/// What goes out for a word that was not decoded.
enum class OnFailure { received, attempt };

/// `clean` and `corrected` mean that the word that went out satisfies every constraint.
enum class Status : std::uint8_t { clean, corrected, failed };

/// The names that the command line uses.
TANNERY_API std::string_view name(Isa isa);
TANNERY_API std::string_view name(Algorithm algorithm);
TANNERY_API std::string_view name(Status status);

struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
};

/// Later releases add options, so set them by name. An empty one gets a default that suits the code.
struct DecoderOptions {
  Algorithm algorithm = Algorithm::automatic;
  /// Passes over a word, at most. 0 only checks.
  std::optional<std::uint32_t> max_rounds = {};
  std::uint64_t seed = 0;
  /// 0 is every core the process may use; 1 stays on the calling thread.
  unsigned threads = 0;
  Isa isa = Isa::automatic;
  OnFailure on_failure = OnFailure::received;

  // Each of these is an error for a decoder that has no use for it.
  /// The graph's expansion, assumed and not checked, for the paper's decoders; delta also for viderman.
  std::optional<Fraction> delta = {};
  std::optional<Fraction> alpha = {};
  /// Words of the search tree that may be expanded for one received word; 0 for no bound.
  std::optional<std::uint64_t> max_steps = {};
  /// For dowling_gao: a constraint votes if it is at most this far from an inner codeword.
  std::optional<std::uint32_t> vote_radius = {};

  /// Run in the TBB arena of whichever thread calls, and not in one of Tannery's own. `threads` still caps
  /// the share of it that a call takes.
  bool callers_arena = false;
};

struct WordStatus {
  Status status = Status::clean;
  /// The distance between the word that came in and the word that went out.
  std::uint32_t flips = 0;
  std::uint32_t rounds = 0;

  friend bool operator==(const WordStatus&, const WordStatus&) = default;
};

struct Summary {
  std::uint64_t clean = 0;
  std::uint64_t corrected = 0;
  std::uint64_t failed = 0;

  [[nodiscard]] std::uint64_t words() const { return clean + corrected + failed; }
  Summary& operator+=(const Summary& other) {
    clean += other.clean;
    corrected += other.corrected;
    failed += other.failed;
    return *this;
  }
};

/// In `i8` and `f32`, positive means 0 and 0 is unknown. In `u8`, 0 is surely 0, 255 surely 1 and 128
/// unknown.
enum class SoftType { i8, u8, f32 };

struct SoftOptions {
  /// Reverses the sense of the values.
  bool negate = false;
  /// A value times this is ln P(0)/P(1). With 0 it is estimated from each word, so the unit does not matter.
  double scale = 0;
};

/// A view of soft values: one for each transmitted bit, word after word. Infinity is certainty.
struct SoftValues {
  SoftValues(SoftType of, const void* first, std::size_t number, const SoftOptions& how = {})
      : type(of), data(first), count(number), options(how) {}
  SoftValues(std::span<const std::int8_t> values, const SoftOptions& how = {})
      : SoftValues(SoftType::i8, values.data(), values.size(), how) {}
  SoftValues(std::span<const std::uint8_t> values, const SoftOptions& how = {})
      : SoftValues(SoftType::u8, values.data(), values.size(), how) {}
  SoftValues(std::span<const float> values, const SoftOptions& how = {})
      : SoftValues(SoftType::f32, values.data(), values.size(), how) {}
  template <class Value, class Allocator>
  SoftValues(const std::vector<Value, Allocator>& values, const SoftOptions& how = {})
      : SoftValues(std::span<const Value>(values), how) {}

  SoftType type;
  const void* data;
  std::size_t count;
  SoftOptions options;
};

/// What a call may take or give beside its words. Set them by name. No input may overlap the output.
struct Extras {
  /// As in decode_with_erasures. Soft values have their own way to say unknown.
  std::optional<std::span<const std::uint8_t>> erasures = {};
  /// For a parity code: each word is decoded to one that has this syndrome, in place of zero.
  std::optional<std::span<const std::uint8_t>> syndromes = {};
  // Each of these is empty, or has an entry for each word.
  std::span<WordStatus> status = {};
  /// For lp: gets 1 where it is proved that no codeword is nearer, and 0 elsewhere.
  std::span<std::uint8_t> nearest = {};
};

/// A word's result depends only on the code, the options and that word.
class TANNERY_API Decoder {
 public:
  /// Throws if the algorithm does not suit the code, and names one that does.
  explicit Decoder(const Code& code, const DecoderOptions& options = {});

  /// `decoded` is as large as `received`, and is either the same buffer or does not overlap it.
  /// `status` is empty or has an entry for each word. Padding bits are ignored, and written as 0.
  Summary decode(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                 std::span<WordStatus> status = {}) const;

  /// The same, where a 1 in `erasures`, which is shaped like `received`, marks an unknown bit. Such a bit is
  /// read as 0 and its word is never clean. The algorithm starts on a word once all its bits are known; a
  /// word with a bit left unknown has failed. `erasures` must not overlap `decoded`.
  Summary decode_with_erasures(std::span<const std::uint8_t> received, std::span<const std::uint8_t> erasures,
                               std::span<std::uint8_t> decoded, std::span<WordStatus> status = {}) const;

  /// The same for words that are sliced already, as in the format ptb64: for each group of 64 words there is
  /// one value for each transmitted position, whose bit i belongs to the group's word i.
  Summary decode_sliced(std::span<const std::uint64_t> received, std::span<std::uint64_t> decoded,
                        std::span<WordStatus> status = {}) const;

  /// As decode(), with any of the extras.
  Summary decode_with(std::span<const std::uint8_t> received, std::span<std::uint8_t> decoded,
                      const Extras& extras) const;

  /// Soft values to packed words. `clean` and `flips` refer to their signs, with an unknown bit read as 0. A
  /// word fails if the code cannot solve for its unknown bits. Throws on a NaN.
  Summary decode_soft(const SoftValues& received, std::span<std::uint8_t> decoded,
                      const Extras& extras = {}) const;
  /// False if decode_soft() makes use of the signs alone.
  [[nodiscard]] bool uses_magnitudes() const;

  /// For a parity code: finds errors that have these syndromes, as if the zero word had been received.
  Summary decode_from_syndromes(std::span<const std::uint8_t> syndromes, std::span<std::uint8_t> errors,
                                const Extras& extras = {}) const;

  // What was chosen where the options left it open. A cascade of several algorithms stays `automatic`.
  [[nodiscard]] Algorithm algorithm() const;
  [[nodiscard]] Isa isa() const;
  [[nodiscard]] unsigned threads() const;

 private:
  friend class StreamDecoder;
  std::shared_ptr<const detail::BatchDecoder> decoder_;
};

/// Takes packed words, or the bytes of soft values, in pieces of any size, and hands them back decoded and in
/// order. Unlike the other objects, it is for one thread at a time, and can be moved but not copied.
class TANNERY_API StreamDecoder {
 public:
  /// Gets some whole words, which are valid until it returns. It runs inside push() or flush(), and must not
  /// call them. If it throws, those words are not offered again, and the rest of that push() is dropped.
  using Sink = std::function<void(std::span<const std::uint8_t> words, std::span<const WordStatus> status)>;

  /// It decodes whenever `hold` words have come. 0 is as many as make decoding fast, about 4 MiB a thread.
  StreamDecoder(const Decoder& decoder, Sink sink, std::size_t hold = 0);
  StreamDecoder(const Decoder& decoder, SoftType type, const SoftOptions& options, Sink sink,
                std::size_t hold = 0);
  StreamDecoder(StreamDecoder&&) noexcept;
  StreamDecoder& operator=(StreamDecoder&&) noexcept;
  /// Drops the words that it holds, so call finish() first.
  ~StreamDecoder();

  void push(std::span<const std::uint8_t> bytes);
  /// Decodes every whole word that it holds, which bounds the delay. A part of a word stays.
  void flush();
  /// Flushes, and throws if a part of a word is left. Returns the summary of all the words so far.
  Summary finish();

 private:
  std::unique_ptr<detail::WordStream> stream_;
};

struct EncoderOptions {
  unsigned threads = 0;
  Isa isa = Isa::automatic;
  bool callers_arena = false;
};

/// The systematic encoder. Input and output must not overlap.
class TANNERY_API Encoder {
 public:
  /// Throws if the code is too large to encode or has no message bits.
  explicit Encoder(const Code& code, const EncoderOptions& options = {});

  /// Throws if a message has a padding bit set, since that bit would be lost.
  void encode(std::span<const std::uint8_t> messages, std::span<std::uint8_t> codewords) const;
  /// Copies out the message positions. It does not check that the words are codewords.
  void extract(std::span<const std::uint8_t> words, std::span<std::uint8_t> messages) const;

 private:
  std::shared_ptr<const detail::BatchEncoder> encoder_;
};

/// Works out syndromes, which have a bit for each row of the matrix and are packed like words.
class TANNERY_API SyndromeFormer {
 public:
  /// Throws unless it is a parity code.
  explicit SyndromeFormer(const Code& code, const EncoderOptions& options = {});

  /// Punctured bits are solved for as in decoding. Input and output must not overlap.
  void compute(std::span<const std::uint8_t> words, std::span<std::uint8_t> syndromes) const;

 private:
  std::shared_ptr<const detail::BatchSyndromeFormer> former_;
};

}  // namespace tannery
