#include <filesystem>

#include "fronts/file_jobs.hpp"
#include "io/input_file.hpp"

namespace tannery::detail {
namespace {

ByteSource source_of(InputFile& file, const Caller& caller) {
  const auto read = [&](std::span<std::uint8_t> buffer) {
    if (file.bytes_read() != 0) caller.progress({file.bytes_read(), "byte", file.percent(file.bytes_read())});
    return ByteSource::Result{file.read(buffer)};
  };
  return {read, file.name()};
}

ByteSink sink_of(OutputFile& file) {
  return {std::bind_front(&OutputFile::write_at, &file), file.can_go_back()};
}

}  // namespace

ProtectedFile protect_file(const std::string& in, const std::string& out, const ProtectOptions& options,
                           const Caller& caller) {
  InputFile data(in);
  OutputFile container(out);
  const std::uint64_t written = protect(source_of(data, caller), sink_of(container), options);
  container.commit();
  return {data.bytes_read(), written};
}

RecoveredFile recover_file(const std::string& in, const std::string& out, const RecoverOptions& options,
                           const Caller& caller) {
  InputFile container(in);
  std::optional<OutputFile> data;
  if (!out.empty()) data.emplace(out);
  RecoveredFile done{container.name(),
                     recover(source_of(container, caller), data ? sink_of(*data) : ByteSink{}, options)};
  std::error_code error;
  done.input_kept = data && !done.recovery.whole() && std::filesystem::equivalent(in, out, error);
  if (data && !done.input_kept) data->commit();
  return done;
}

}  // namespace tannery::detail
