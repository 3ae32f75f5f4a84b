// The protected files of <tannery/tannery.h>, on top of the C++ API.
#include <tannery/protection.hpp>

#include <algorithm>
#include <memory>

#include "fronts/c/boundary.hpp"

namespace tannery::detail::c_api {
namespace {

struct OwnedBytes : tannery_bytes {
  explicit OwnedBytes(std::vector<std::uint8_t> bytes) : tannery_bytes{}, memory(std::move(bytes)) {
    data = memory.data();
    size = memory.size();
  }
  std::vector<std::uint8_t> memory;
};

struct OwnedRecovery : tannery_recovery {
  explicit OwnedRecovery(const Recovery& found)
      : tannery_recovery{
            found.size,          nullptr,          found.damaged.size(), found.end_missing ? 1 : 0,
            found.repaired_bits, found.lost_bytes, found.foreign_bytes} {
    for (const auto& [first, end] : found.damaged) ranges.push_back({first, end});
    damaged = ranges.data();
  }
  std::vector<tannery_byte_range> ranges;
};

ProtectOptions protect_options(const tannery_code* code, const char* const* list) {
  auto options = parsed<ProtectOptions>(list);
  if (code != nullptr) options.code = code->code;
  return options;
}

ByteSource source_of(tannery_reader reader, void* context) {
  given(reader, "the reader");
  return {[=](std::span<std::uint8_t> room) {
    std::size_t count = 0;
    const int result = reader(context, room.data(), room.size(), &count);
    if (result != TANNERY_IO_OK && result != TANNERY_IO_UNREADABLE) fail("the reader has failed");
    if (count > room.size()) fail("the reader counts {} bytes in a buffer of {}", count, room.size());
    if (result == TANNERY_IO_UNREADABLE && count == 0) fail("the reader could neither read nor skip");
    return ByteSource::Result{count, result == TANNERY_IO_UNREADABLE};
  }};
}

ByteSink sink_of(tannery_writer writer, void* context, bool can_go_back) {
  if (writer == nullptr) return {};
  const auto write = [=](std::uint64_t offset, std::span<const std::uint8_t> bytes) {
    if (writer(context, offset, bytes.data(), bytes.size()) != TANNERY_IO_OK)
      fail("the writer has failed at byte {}", grouped(offset));
  };
  return {write, can_go_back};
}

Recovery check_only(std::span<const std::uint8_t> container, const RecoverOptions& options) {
  const auto read = [&](std::span<std::uint8_t> room) {
    const std::size_t count = std::min(room.size(), container.size());
    std::copy_n(container.begin(), count, room.begin());
    container = container.subspan(count);
    return ByteSource::Result{count};
  };
  return recover(ByteSource{read}, ByteSink{}, options);
}

}  // namespace

#pragma GCC visibility push(default)  // GCC does not carry the header's into a namespace
extern "C" {

void tannery_bytes_free(tannery_bytes* bytes) { delete static_cast<OwnedBytes*>(bytes); }
void tannery_recovery_free(tannery_recovery* recovery) { delete static_cast<OwnedRecovery*>(recovery); }

tannery_result tannery_protect(const tannery_code* code, const char* const* options, const uint8_t* data,
                               size_t data_size, tannery_bytes** container) {
  return guarded([&] {
    *given(container, "the place for the container") = nullptr;
    *container =
        std::make_unique<OwnedBytes>(protect(buffer(data, data_size, "data"), protect_options(code, options)))
            .release();
  });
}

tannery_result tannery_recover(const char* const* options, const uint8_t* container, size_t container_size,
                               tannery_bytes** data, tannery_recovery** recovery) {
  if (data != nullptr) *data = nullptr;
  if (recovery != nullptr) *recovery = nullptr;
  return guarded([&] {
    const auto input = buffer(container, container_size, "container");
    const auto how = parsed<RecoverOptions>(options);
    std::vector<std::uint8_t> bytes;
    const Recovery found = data != nullptr ? recover(input, bytes, how) : check_only(input, how);
    auto owned = std::make_unique<OwnedBytes>(std::move(bytes));
    if (recovery != nullptr) *recovery = std::make_unique<OwnedRecovery>(found).release();
    if (data != nullptr) *data = owned.release();
    return found.whole();
  });
}

tannery_result tannery_protect_stream(const tannery_code* code, const char* const* options,
                                      tannery_reader read, void* read_context, tannery_writer write,
                                      void* write_context) {
  return guarded([&] {
    protect(source_of(read, read_context), sink_of(given(write, "the writer"), write_context, false),
            protect_options(code, options));
  });
}

tannery_result tannery_recover_stream(const char* const* options, tannery_reader read, void* read_context,
                                      tannery_writer write, void* write_context, int can_go_back,
                                      tannery_recovery** recovery) {
  if (recovery != nullptr) *recovery = nullptr;
  return guarded([&] {
    const Recovery found =
        recover(source_of(read, read_context), sink_of(write, write_context, can_go_back != 0),
                parsed<RecoverOptions>(options));
    if (recovery != nullptr) *recovery = std::make_unique<OwnedRecovery>(found).release();
    return found.whole();
  });
}

}  // extern "C"
#pragma GCC visibility pop

}  // namespace tannery::detail::c_api
