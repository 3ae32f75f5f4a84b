#include "container/body_codec.hpp"

#include <cstring>
#include <numeric>

#include "base/error.hpp"
#include "base/random.hpp"
#include "code/access.hpp"
#include "container/erasure_plan.hpp"
#include "rules/cascade.hpp"

namespace tannery::detail {
namespace {

/// An order in which neighbouring rows, which one burst hits, share few constraints. Version 1 steps by about
/// the golden ratio. Version 2 shuffles: constraints then lose unequal shares, and those that lose the
/// fewest start a chain of solutions even past the point where an even share would stop them all.
std::vector<Index> scattered(std::vector<Index> items, std::uint8_t version) {
  if (version > 1) {
    Random(0).shuffle(std::span(items));
    return items;
  }
  std::size_t step = items.size() * 618 / 1000;
  while (std::gcd(step, items.size()) > 1) ++step;
  std::vector<Index> order;
  for (std::size_t i = 0; i < items.size(); ++i) order.push_back(items[i * step % items.size()]);
  return order;
}

/// The decoder that is fast on words past repair too, of which a body has thousands or none.
Algorithm algorithm_for(const InnerCode& inner) {
  return inner.is_parity() || inner.radius() == 0 ? Algorithm::automatic : Algorithm::iterated;
}

/// The columns of a body that fill one batch.
struct Columns {
  std::size_t width;
  std::size_t first;
  std::size_t bytes;

  void to_planes(const std::uint8_t* body, std::span<const Index> planes_of_rows, Planes& planes) const {
    for_each_row(body, 0, planes_of_rows.size(), [&](const std::uint8_t* row, std::size_t i, auto size) {
      std::memcpy(planes.plane(planes_of_rows[i]), row, size);
    });
  }
  void from_planes(std::uint8_t* body, std::span<const Index> planes_of_rows, std::size_t first_row,
                   Planes& planes) const {
    for_each_row(body, first_row, planes_of_rows.size(), [&](std::uint8_t* row, std::size_t i, auto size) {
      std::memcpy(row, planes.plane(planes_of_rows[i]), size);
    });
  }

  /// The usual sizes are constants, which saves a call for each row.
  template <class Byte, class Copy>
  void for_each_row(Byte* body, std::size_t first_row, std::size_t rows, Copy copy) const {
    constexpr std::size_t kAhead = 24;  // the rows are too far apart for the CPU to fetch them by itself
    const auto all = [&, step = width](auto size) {
      Byte* const top = body + first;
      for (std::size_t i = first_row; i < rows; ++i) {
        __builtin_prefetch(top + std::min(i + kAhead, rows - 1) * step);
        copy(top + i * step, i, size);
      }
    };
    if (bytes == 64) return all(std::integral_constant<std::size_t, 64>());
    if (bytes == 32) return all(std::integral_constant<std::size_t, 32>());
    all(bytes);
  }
};

/// Calls `use(columns)` for each batch of a band. One thread takes all the batches of a cache line.
template <class Use>
void for_each_batch(ByteRange band, std::size_t width, Index lanes, const Workers& workers, Use use) {
  constexpr std::size_t kLine = kernels::kMaxLanes / 8;
  workers.for_each((band.end - band.first + kLine - 1) / kLine, [&](std::size_t line) {
    const std::size_t end = std::min<std::size_t>(band.first + (line + 1) * kLine, band.end);
    for (std::size_t first = band.first + line * kLine; first < end; first += lanes / 8)
      use(Columns{width, first, std::min<std::size_t>(lanes / 8, end - first)});
  });
}

}  // namespace

BodyCodec::BodyCodec(const Code& code, std::uint8_t version, Isa isa)
    : code_(code),
      plan_(plan_decoding(tanner_code(code),
                          {.algorithm = algorithm_for(tanner_code(code).inner()), .isa = isa})) {
  if (!code.punctured_positions().empty())
    fail("a punctured code cannot protect a file; give --puncture none");
  // Only encoding needs stored positions proved right, which is slow.
  const PositionRule& rule = tanner_code(code).position_rule();
  const std::span<const Index> positions =
      rule.kind == PositionRule::Kind::stored ? rule.stored : code.message_positions();
  if (positions.empty()) fail("the code has dimension 0, so it holds no data");
  std::vector<Index> parity;
  for (Index v = 0, next = 0; v < code.length(); ++v) {
    if (next < positions.size() && positions[next] == v)
      ++next;
    else
      parity.push_back(v);
  }
  message_planes_ = scattered(first_planes(positions.size()), version);
  variables_ = scattered({positions.begin(), positions.end()}, version);
  std::ranges::copy(scattered(parity, version), std::back_inserter(variables_));
  planes_ = planes_of(tanner_code(code), variables_);
}

void BodyCodec::encode(std::span<std::uint8_t> body, const Workers& workers) const {
  const Index lanes = plan_.kernels.lanes;
  const std::size_t width = body.size() / rows();
  std::call_once(program_made_,
                 [&] { program_ = std::make_unique<const EncodeProgram>(tanner_code(code_)); });
  for_each_batch({0, width}, width, lanes, workers, [&](const Columns& columns) {
    encoders_.borrow([&] { return std::make_unique<EncodePlanes>(program_->make_planes(lanes)); },
                     [&](EncodePlanes& planes) {
                       columns.to_planes(body.data(), message_planes_, planes.message);
                       program_->encode(plan_.kernels, planes);
                       columns.from_planes(body.data(), planes_, message_rows(), planes.word);
                     });
  });
}

std::vector<bool> BodyCodec::unknown_in(ByteRange columns, std::size_t width,
                                        std::span<const ByteRange> lost) const {
  std::vector<bool> unknown(rows());
  for (const auto& [first, end] : lost) {
    for (std::size_t row = first / width; row * width + columns.first < end; ++row) {
      if (first < row * width + columns.end) unknown[variables_[row]] = true;
    }
  }
  return unknown;
}

Wear BodyCodec::decode(std::span<const std::uint8_t> received, std::span<const ByteRange> lost, Flips flips,
                       std::span<std::uint8_t> body, const Workers& workers) const {
  // The rows of a short code are wide, and a burst takes only a part of one.
  constexpr std::size_t kBand = 4096;
  const std::size_t width = body.size() / rows();
  std::atomic<std::uint64_t> flipped = 0;
  std::atomic<std::uint64_t> failed = 0;
  for (std::size_t first = 0; first < width; first += kBand) {
    const ByteRange band{first, std::min(first + kBand, width)};
    std::vector<bool> unknown = unknown_in(band, width, lost);
    const PlaneSums fill = lost.empty() ? PlaneSums{} : plan_erasures(tanner_code(code_), unknown);
    const bool correct =
        flips == Flips::some && std::ranges::none_of(std::span(variables_).first(message_rows()),
                                                     [&](Index v) { return unknown[v]; });
    const auto decode_batch = [&](const Columns& columns, PlaneDecoder& decoder) {
      columns.to_planes(received.data(), planes_, decoder.received());
      fill.run(plan_.kernels, decoder.received(), decoder.received());
      if (!correct) return columns.from_planes(body.data(), planes_, 0, decoder.received());
      PerLane<WordStatus> status{};
      const Summary summary = decoder.decode(static_cast<Index>(columns.bytes * 8), status.data());
      failed += summary.failed;
      for (const WordStatus& word : status) flipped += word.flips;
      if (summary.corrected != 0 || !lost.empty() || body.data() != received.data())
        columns.from_planes(body.data(), planes_, 0, decoder.decoded());
    };
    for_each_batch(band, width, plan_.kernels.lanes, workers, [&](const Columns& columns) {
      decoders_.borrow([&] { return std::make_unique<PlaneDecoder>(plan_); },
                       [&](PlaneDecoder& decoder) { decode_batch(columns, decoder); });
    });
  }
  return {flipped, (failed * rows() + 7) / 8};
}

}  // namespace tannery::detail
