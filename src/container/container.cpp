#include "container/container.hpp"

#include <tannery/protection.hpp>

#include "container/frame_codes.hpp"

namespace tannery::detail {
namespace {

ByteSource source_of_file(InputFile& in, const ContainerOptions& options) {
  return {[&](std::span<std::uint8_t> buffer) {
            if (options.on_progress) options.on_progress();
            return ByteSource::Result{in.read(buffer)};
          },
          in.name()};
}

ByteSink sink_of_file(OutputFile& out) {
  return {[&](std::uint64_t offset, std::span<const std::uint8_t> bytes) { out.write_at(offset, bytes); },
          out.can_go_back()};
}

}  // namespace

std::uint64_t protect(InputFile& in, OutputFile& out, const std::string& code,
                      const ContainerOptions& options) {
  return tannery::protect(
      source_of_file(in, options), sink_of_file(out),
      {code.empty() ? std::nullopt : std::optional(described_code(code)), options.threads, options.isa});
}

Recovery recover(InputFile& in, OutputFile* out, const ContainerOptions& options) {
  const tannery::Recovery found =
      tannery::recover(source_of_file(in, options), out != nullptr ? sink_of_file(*out) : ByteSink{},
                       {options.threads, options.isa});
  Recovery recovery{found.size, found.repaired_bits, {}};
  for (const auto& [first, end] : found.damaged) recovery.damage.ranges.emplace_back(first, end);
  if (found.end_missing) recovery.damage.lost_from = found.size;
  return recovery;
}

}  // namespace tannery::detail
