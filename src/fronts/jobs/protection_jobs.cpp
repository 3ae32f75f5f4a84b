#include <sys/stat.h>

#include "fronts/file_jobs.hpp"
#include "io/sector_reader.hpp"

namespace tannery::detail {
namespace {

void show_bytes(std::uint64_t bytes, const InputFile& file, const Caller& caller) {
  if (bytes != 0) caller.progress({bytes, "byte", file.percent(bytes)});
}

/// A pipe does not say where its bytes came from, so a file of just their number is taken for their source.
bool may_be_source(const std::string& path, const InputFile& input, std::uint64_t bytes_read) {
  struct stat in {};
  struct stat out {};
  if (::fstat(input.descriptor(), &in) != 0 || ::stat(path.c_str(), &out) != 0) return false;
  if (!S_ISREG(in.st_mode) && !S_ISBLK(in.st_mode))
    return static_cast<std::uint64_t>(out.st_size) == bytes_read;
  return in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

ByteSink sink_of(OutputFile& file) {
  return {std::bind_front(&OutputFile::write_at, &file), file.can_go_back()};
}

}  // namespace

ProtectedFile protect_file(const std::string& in, const std::string& out, const ProtectOptions& options,
                           const Caller& caller) {
  InputFile data(in);
  OutputFile container(out, &data);
  const auto read = [&](std::span<std::uint8_t> buffer) {
    show_bytes(data.bytes_read(), data, caller);
    return ByteSource::Result{data.read(buffer)};
  };
  const std::uint64_t written = protect(ByteSource{read, data.name()}, sink_of(container), options);
  container.commit();
  return {data.bytes_read(), written};
}

RecoveredFile recover_file(const std::string& in, const std::string& out, const RecoverOptions& options,
                           const Caller& caller) {
  InputFile container(in);
  std::optional<OutputFile> data;
  if (!out.empty()) data.emplace(out, &container);
  SectorReader reader(container);
  const auto read = [&](std::span<std::uint8_t> buffer) {
    show_bytes(reader.bytes_read(), container, caller);
    return reader.read(buffer);
  };
  RecoveredFile done{container.name(), recover(ByteSource{read, container.name()},
                                               data ? sink_of(*data) : ByteSink{}, options)};
  done.input_kept = data && data->can_go_back() && may_be_source(out, container, reader.bytes_read()) &&
                    (!done.recovery.stands_for_input() || reader.began_midway());
  if (data && !done.input_kept) data->commit();
  return done;
}

}  // namespace tannery::detail
