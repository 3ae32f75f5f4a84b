// gzip around any format, and the limits on what it unpacks to.
#include <zlib.h>

#include "io/inflater.hpp"
#include "io/loading.hpp"

namespace tannery::test {
namespace {

std::string gzipped(const std::string& content) {
  const Scratch scratch;
  gzFile file = gzopen(scratch.path("packed").c_str(), "wb1");
  gzwrite(file, content.data(), static_cast<unsigned>(content.size()));
  gzclose(file);
  return scratch.read("packed");
}

std::string repeated(const std::string& piece, std::size_t times) {
  std::string all;
  while (times-- > 0) all += piece;
  return all;
}

TEST(Gzip, GoesAroundAnyFormat) {
  for (const char* name : {"matrices/csr.npz", "matrices/sparse.mat", "matrices/fortran.npy",
                           "inner_10_5.txt", "version_1_named.tanner"}) {
    const std::string content = read_file(data_file(name));
    const std::string joined = gzipped(content.substr(0, 3)) + gzipped("") + gzipped(content.substr(3));
    expect_rows(rows_from(content), {gzipped(content), joined + std::string(100, '\0')});
  }
  expect_rows({{0, 2}}, {gzipped("1 3\n")}, {.table = "rows"});
}

TEST(Gzip, DamageIsRefused) {
  const std::string packed = gzipped("1 0 1\n0 1 1\n");
  for (std::size_t size = 2; size < packed.size(); ++size)
    EXPECT_TRUE(is_refused(packed.substr(0, size), "cut short"));
  std::string wrong_sum = packed;
  wrong_sum[packed.size() - 8] ^= 1;
  expect_refusals({{wrong_sum, "compressed data is damaged"},
                   {packed + "1 1 1\n", "other bytes follow"},
                   {gzipped(packed), "gzip within gzip"},
                   {"\x28\xB5\x2F\xFD", "zstd"}});
}

// Each of these would unpack to 4 GiB.
TEST(Gzip, TheLimitsApplyAsItUnpacks) {
  const auto endless = [](const std::string& start, const std::string& piece) {
    return gzipped(start) + repeated(gzipped(repeated(piece, (1 << 24) / piece.size())), 256);
  };
  EXPECT_TRUE(is_refused(endless("{", " "), "67,108,864 characters without a digit"));
  const std::string npy = read_file(data_file("matrices/fortran.npy")).substr(0, 128);
  EXPECT_TRUE(is_refused(endless(replaced(npy, "(4, 6), }        ", "(32768, 65536), }"), "<<"),
                         "unpacks to more than"));
  EXPECT_TRUE(is_refused(endless("5 2\n", "1 1\n"), "past its limit"));
  EXPECT_TRUE(is_refused(endless("", "1 2\n"), "past its limit", {.table = "addresses", .length = 64800}));
}

TEST(Gzip, AllLayersShareOneBudget) {
  const std::string inner = gzipped(std::string(5000, 'x'));
  const std::string outer = gzipped(inner);
  const auto unpack = [&](std::uint64_t bytes) {
    using detail::Inflater;
    detail::UnpackingBudget budget{bytes};
    detail::MemoryStream file("file", outer);
    Inflater once(file, Inflater::Wrapper::gzip, budget);
    Inflater(once, Inflater::Wrapper::gzip, budget).skip_rest();
  };
  EXPECT_NO_THROW(unpack(5000 + inner.size()));
  EXPECT_TRUE(refuses([&] { unpack(4999 + inner.size()); }, "file: it unpacks to more than the limit"));
}

}  // namespace
}  // namespace tannery::test
