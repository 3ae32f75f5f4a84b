#include "io/matrix_file.hpp"

#include <filesystem>
#include <utility>

#include "io/arrays/matlab.hpp"
#include "io/arrays/matrix_market.hpp"
#include "io/arrays/npy.hpp"
#include "io/arrays/npz.hpp"
#include "io/arrays/octave.hpp"
#include "io/arrays/pchk.hpp"
#include "io/arrays/zip.hpp"
#include "io/inflater.hpp"
#include "io/tables/text_table.hpp"

namespace tannery::detail {
namespace {

void refuse_other_formats(ByteStream& stream) {
  constexpr std::pair<std::string_view, std::string_view> kOthers[] = {
      {kGzipMark, "gzip within gzip; unpack it once"},
      {"\xFD\x37zXZ", "packed by xz; unpack it, or pack it with gzip"},
      {"BZh9", "packed by bzip2; unpack it, or pack it with gzip"},
      {"\x28\xB5\x2F\xFD", "packed by zstd; unpack it, or pack it with gzip"},
      {"\x89HDF", "HDF5; save the matrix as .npy, .npz or with MATLAB's -v7"},
      {"Octave-1-", "Octave's binary format; save it with -text or -v7"}};
  for (const auto& [mark, what] : kOthers) {
    if (stream.starts_with(mark)) stream.refuse("this is {}", what);
  }
}

/// For the formats that store arrays with their sizes. `read` offers each. A dense one may be a bare table.
template <class Read>
MatrixFile read_array_file(const std::string& file, const LoadOptions& options, Read read) {
  const TableKind* const kind =
      names_a_table(options) ? &table_kind(options.table.empty() ? "shifts" : options.table) : nullptr;
  if (kind != nullptr) kind->check_options(file, options);
  if (kind == nullptr && options.origin) fail("{}: --origin is for an alist or a table of positions", file);
  MatrixChoice choice(file, options.variable, kind != nullptr ? Entries::numbers : Entries::bits);
  read(choice);
  MatrixChoice::Chosen chosen = choice.finish();
  MatrixFile matrix =
      kind != nullptr
          ? kind->reader({file, at_place(file, [&] { return chosen.entries.numbers(); })}, options)
          : at_place(file, [&] { return chosen.entries.finish(); });
  matrix.remarks.insert(matrix.remarks.begin(), chosen.remarks.begin(), chosen.remarks.end());
  return transposed_if_asked(std::move(matrix), file, options);
}

CodeFile read_unpacked(ByteStream& stream, UnpackingBudget& budget, const LoadOptions& options,
                       Index row_length) {
  const auto named = [&](auto read) { return read_array_file(stream.name(), options, read); };
  const auto nameless = [&](auto read) {
    refuse_variable(stream.name(), options);
    return named(read);
  };
  if (stream.starts_with(kPchkMark))
    return nameless([&](MatrixChoice& choice) { read_pchk(stream, choice); });
  if (stream.starts_with(kNpyMark)) return nameless([&](MatrixChoice& choice) { read_npy(stream, choice); });
  if (stream.starts_with(kZipMark))
    return named([&](MatrixChoice& choice) { read_npz(stream, budget, choice); });
  if (is_matlab_file(stream))
    return named([&](MatrixChoice& choice) { read_matlab_file(stream, budget, choice); });
  refuse_other_formats(stream);

  TextReader text(stream);
  if (text.opening().starts_with('{')) return text.whole();
  if (is_matrix_market(text))
    return nameless([&](MatrixChoice& choice) { read_matrix_market(text, choice); });
  if (is_octave_text(text)) return named([&](MatrixChoice& choice) { read_octave_text(text, choice); });
  return read_text_table(text, options, row_length);
}

}  // namespace

CodeFile read_code_file(const std::string& path, const LoadOptions& options, Index row_length) {
  if (options.origin > 1U) fail("--origin is 0 or 1, not {}", options.origin.value_or(0));
  if (options.length != 0 && options.table.empty())
    fail("{}: --length is for a bare table; say which kind, as in --table addresses", path);
  InputFile file(path);
  FileStream stream(file);
  UnpackingBudget budget;
  if (!stream.starts_with(kGzipMark)) return read_unpacked(stream, budget, options, row_length);
  Inflater unpacked(stream, Inflater::Wrapper::gzip, budget);
  CodeFile content = read_unpacked(unpacked, budget, options, row_length);
  unpacked.skip_rest();
  return content;
}

MatrixFile read_matrix(const std::string& path, Index row_length) {
  CodeFile content = read_code_file(path, {}, row_length);
  if (MatrixFile* const matrix = std::get_if<MatrixFile>(&content)) return std::move(*matrix);
  fail("{}: this is JSON, such as a .tanner file, where a matrix belongs; `tannery export` writes a code's",
       path);
}

InnerCode load_inner_code(const std::string& name_or_path) {
  if (std::optional<InnerCode> named = InnerCode::named(name_or_path)) return std::move(*named);
  if (std::error_code error; !std::filesystem::exists(name_or_path, error)) {
    fail(
        "{}: no such inner code or file; the names are parity, bch:N,K, ebch:N,K, hamming:N,K, ehamming:N,K, "
        "golay:23 and golay:24",
        name_or_path);
  }
  const MatrixFile matrix = read_matrix(name_or_path);
  if (!matrix.punctured.empty()) fail("{}: an inner code cannot have punctured columns", name_or_path);
  return at_place(name_or_path, [&] { return InnerCode::from_checks(matrix.rows, matrix.columns); });
}

}  // namespace tannery::detail
