// The calls on buffers, in terms of those on streams.
#include <tannery/protection.hpp>

#include <algorithm>

#include "base/error.hpp"

namespace tannery {
namespace {

ByteSource source_of(std::span<const std::uint8_t> bytes) {
  return {[bytes](std::span<std::uint8_t> buffer) mutable {
    const std::size_t count = std::min(buffer.size(), bytes.size());
    std::ranges::copy(bytes.first(count), buffer.begin());
    bytes = bytes.subspan(count);
    return ByteSource::Result{count};
  }};
}

}  // namespace

std::vector<std::uint8_t> protect(std::span<const std::uint8_t> data, const ProtectOptions& options) {
  std::vector<std::uint8_t> container;
  container.reserve(data.size() + data.size() / 4);
  const auto append = [&](std::uint64_t /*offset*/, std::span<const std::uint8_t> bytes) {
    container.insert(container.end(), bytes.begin(), bytes.end());
  };
  protect(source_of(data), {append}, options);
  return container;
}

Recovery recover(std::span<const std::uint8_t> container, std::vector<std::uint8_t>& data,
                 const RecoverOptions& options) {
  // A header can name any offset, and here each byte before it costs memory.
  const std::uint64_t most = 4 * std::uint64_t{container.size()} + (1 << 28);
  data.clear();
  data.reserve(container.size());
  const auto write = [&](std::uint64_t offset, std::span<const std::uint8_t> bytes) {
    if (offset > most)
      detail::fail("too much is missing before byte {} to recover it in memory; write to a file instead",
                   offset);
    data.resize(std::max<std::size_t>(data.size(), offset + bytes.size()));
    std::ranges::copy(bytes, data.data() + offset);
  };
  return recover(source_of(container), {write, true}, options);
}

}  // namespace tannery
