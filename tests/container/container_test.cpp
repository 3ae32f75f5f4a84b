// `protect` and `recover`.
#include "container/container.hpp"

#include "base/random.hpp"
#include "container/header_codec.hpp"
#include "simulate/channel.hpp"
#include "support/program.hpp"

namespace tannery::test {
namespace {

using ByteRange = std::pair<std::uint64_t, std::uint64_t>;

constexpr std::size_t kMebibyte = 1 << 20;
constexpr std::size_t kFrameBytes = 4 * kMebibyte + 4 * detail::kHeaderBytes;

class Container : public Program {
 protected:
  static std::string random_data(std::size_t size, std::uint64_t seed = 1) {
    const Bytes bytes = detail::random_words(8, size, seed);
    return {bytes.begin(), bytes.end()};
  }

  static std::string with_flips(std::string file, double p, std::uint64_t seed = 1) {
    detail::Channel::symmetric(file.size() * 8, p, seed)
        .corrupt({reinterpret_cast<std::uint8_t*>(file.data()), file.size()}, 0);
    return file;
  }

  std::string protect(const std::string& data, const std::string& code = "") {
    detail::InputFile in(scratch.write("data", data));
    detail::OutputFile file(scratch.path("protected"));
    detail::protect(in, file, code, {});
    file.commit();
    return scratch.read("protected");
  }

  /// Expects every byte that is not reported as damaged to be right.
  detail::Damage recover(const std::string& file, const std::string& data) {
    detail::InputFile in(scratch.write("damaged", file));
    detail::OutputFile to(scratch.path("recovered"));
    detail::Damage damage = detail::recover(in, &to, {}).damage;
    to.commit();
    std::string recovered = scratch.read("recovered");
    std::string expected = data.substr(0, damage.lost_from.value_or(data.size()));
    EXPECT_EQ(recovered.size(), expected.size());
    for (const auto& [first, end] : damage.ranges) {
      for (std::string* text : {&recovered, &expected}) text->replace(first, end - first, end - first, '?');
    }
    EXPECT_TRUE(recovered == expected);
    return damage;
  }
};

TEST_F(Container, SurvivesRandomFlipsAtAnySizeAndStaysSmall) {
  for (const std::size_t size : {0, 1, 433, 434, 2000, 11'000, 65'536, 65'537, 3'414'680, 3'414'681}) {
    const std::string data = random_data(size);
    const std::string file = protect(data);
    EXPECT_LE(file.size(), size * 8 / 5 + 1600) << size;
    for (int seed = 0; seed < (size < 3000 ? 20 : 1); ++seed)
      EXPECT_TRUE(recover(with_flips(file, 0.005, seed), data).none()) << size;
  }
}

TEST_F(Container, SurvivesABurstInEveryMebibyte) {
  for (const std::size_t size : {std::size_t{450'000}, kMebibyte, std::size_t{3'500'000}, 16 * kMebibyte}) {
    const std::string data = random_data(size);
    const std::string file = protect(data);
    EXPECT_TRUE(size < 16 * kMebibyte || file.size() <= size + size / 4);
    // At each start, at each end, and alternating so that pairs of bursts touch.
    for (const std::size_t kind : {0, 1, 2}) {
      std::string damaged = file;
      for (std::size_t first = 0; first < file.size(); first += kMebibyte) {
        const std::size_t end = std::min(first + kMebibyte, file.size());
        const std::size_t length = std::min<std::size_t>(4096, end - first);
        const bool at_end = kind == 2 ? first / kMebibyte % 2 == 0 : kind == 1;
        damaged.replace(at_end ? end - length : first, length,
                        kind == 0 ? std::string(length, '\0') : random_data(length, first + 2));
      }
      EXPECT_TRUE(recover(damaged, data).none()) << size << " " << kind;
    }
  }
}

TEST_F(Container, ListsWhatIsPastRepairAndKeepsTheRest) {
  const std::string data = random_data(16 * kMebibyte);
  const std::string file = protect(data);
  const std::string second = file.substr(kFrameBytes, kFrameBytes);
  const std::string third = file.substr(2 * kFrameBytes, kFrameBytes);
  const auto edited = [&](std::size_t at, std::size_t length, const std::string& with) {
    return recover(std::string(file).replace(at, length, with), data);
  };
  constexpr std::uint64_t kBlock = 3'414'680;
  const std::vector<ByteRange> second_block = {{kBlock, 2 * kBlock}};

  EXPECT_EQ(edited(kMebibyte, kMebibyte, std::string(kMebibyte, 'x')).ranges,
            (std::vector<ByteRange>{{15 << 16, 32 << 16}}));
  EXPECT_EQ(edited(kFrameBytes, kFrameBytes, "").ranges, second_block);
  EXPECT_EQ(edited(kFrameBytes, 100'000, std::string(100'000, '\0')).ranges, second_block);
  EXPECT_EQ(edited(kFrameBytes + kMebibyte, 1, "").ranges,
            (std::vector<ByteRange>{{kBlock + (15 << 16), 2 * kBlock}}));
  EXPECT_EQ(edited(2 * kFrameBytes, file.size(), "").lost_from, 2 * kBlock);
  EXPECT_FALSE(
      edited(kFrameBytes, kFrameBytes, protect(random_data(data.size(), 2)).substr(kFrameBytes, kFrameBytes))
          .none());
  EXPECT_FALSE(edited(file.size(), 0, protect("another file")).none());
  EXPECT_FALSE(recover(with_flips(file, 0.04), data).none());

  EXPECT_TRUE(edited(kFrameBytes, 2 * kFrameBytes, third + second + second).none());
  EXPECT_TRUE(edited(kFrameBytes, 0, "inserted").none());
  EXPECT_TRUE(edited(0, 1000, "").none());
  EXPECT_TRUE(edited(file.size() - 1000, 1000, "").none());
}

TEST_F(Container, TakesNoInnerFileForTheOuterOne) {
  const std::string inner = protect("inner");
  std::string outer = protect(inner);
  outer.replace(detail::kMarkBytes, 128, 128, '\0');
  EXPECT_EQ(recover(outer, inner).lost_from, 0);
}

TEST_F(Container, OpensStoredFilesAndWritesTheSame) {
  for (const std::size_t size : {300, 2000, 11'000, 53'000}) {
    const std::string stored = read_file(data_file("version_1_protected_" + std::to_string(size) + ".tnr"));
    const std::string data(size, 'x');
    EXPECT_TRUE(recover(with_flips(stored, 0.005), data).none());
    EXPECT_TRUE(protect(data) == stored);
  }
  EXPECT_TRUE(recover(with_flips(read_file(data_file("version_1_protected_own_code.tnr")), 0.002),
                      std::string(300, 'x'))
                  .none());
}

TEST_F(Container, WorksFromTheCommandLine) {
  write_random("data", 8'000'000);
  ASSERT_TRUE(succeeds(R"(
    tannery make --graph peg:n=1000,c=4,d=16 -o ldpc.tanner
    for code in ldpc.tanner Expander-4096; do
      tannery protect - - --code $code <data | tannery recover - - | cmp - data
    done
    tannery protect data one --threads 1
    tannery protect data file --threads 3 --isa portable
    cmp one file
    dd if=/dev/zero of=file bs=4096 count=1 seek=9 conv=notrunc
    tannery recover --check file)"));
  EXPECT_TRUE(contains(err, "bits repaired; every checksum holds"));
  EXPECT_EQ(run("dd if=/dev/zero of=file bs=1M count=1 seek=1 conv=notrunc; cp file before; tannery recover "
                "file out --check"),
            1);
  EXPECT_TRUE(contains(err, "damaged bytes: 983040-2097151"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
  EXPECT_EQ(run("tannery recover file file"), 1);
  EXPECT_TRUE(succeeds("cmp file before"));
  EXPECT_EQ(run("tail -c +" + std::to_string(kFrameBytes + 1) + " one | tannery recover - - | wc -c"), 1);
  EXPECT_EQ(out, "8000000\n");
  EXPECT_TRUE(is_refused("tannery recover data out", "data: no header was found"));
  EXPECT_TRUE(is_refused("tannery recover file", "needs OUT"));
}

}  // namespace
}  // namespace tannery::test
