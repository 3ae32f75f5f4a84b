// What recover says of damage, and what it saves of a container that is past repair. Both versions are read.
#include "container/damage.hpp"

namespace tannery::test {
namespace {

class EitherVersion : public testing::TestWithParam<int> {
 protected:
  static constexpr std::size_t kBlock = 200'000;

  static std::string container_of(const std::string& content, const std::optional<Code>& code = {}) {
    return joined(frames_of(GetParam(), content, kBlock, code));
  }
  /// The frames with these numbers.
  [[nodiscard]] std::string picked(std::initializer_list<std::size_t> numbers) const {
    std::string all;
    for (const std::size_t i : numbers) all += frames[i];
    return all;
  }

  const std::string data = random_data(4 * kBlock);
  const std::vector<std::string> frames = frames_of(GetParam(), data, kBlock);
  const std::string file = joined(frames);
};

INSTANTIATE_TEST_SUITE_P(Protection, EitherVersion, testing::Values(1, 2));

TEST_P(EitherVersion, CountsEveryFlipInDataParityAndHeaders) {
  EXPECT_TRUE(salvaged(file, data).intact());
  for (const std::size_t at :
       {std::size_t{3}, std::size_t{50}, std::size_t{140}, std::size_t{148}, kBlock, file.size() - 1}) {
    std::string damaged = file;
    damaged[at] ^= 4;
    const Recovery recovery = salvaged(damaged, data);
    EXPECT_TRUE(recovery.stands_for_input());
    EXPECT_EQ(recovery.repaired_bits, 1) << at;
    EXPECT_EQ(recovery.lost_bytes, 0) << at;
  }
  const std::string damaged = with_flips(file, 0.005);
  EXPECT_EQ(salvaged(damaged, data).repaired_bits, detail::bit_distance(bytes_of(damaged), bytes_of(file)));
}

TEST_P(EitherVersion, TellsOfLostParityAndHeaders) {
  const std::size_t length = frames[3].size() * 15 / 100;
  for (const std::string& damaged :
       {file.substr(0, file.size() - length), with_hole(file, file.size() - length, length)}) {
    const Recovery recovery = salvaged(damaged, data);
    EXPECT_TRUE(recovery.stands_for_input());
    EXPECT_GE(recovery.lost_bytes, length);
  }
  EXPECT_EQ(salvaged(with_hole(file, 0, detail::kHeaderBytes), data).lost_bytes, detail::kHeaderBytes);
}

TEST_P(EitherVersion, CountsForeignBytes) {
  const std::string other = random_data(1'500'000, 2);
  EXPECT_EQ(salvaged(other + file + other, data).foreign_bytes, 2 * other.size());
  EXPECT_EQ(salvaged(picked({0, 1}) + "inserted" + picked({2, 3}), data).foreign_bytes, 8);
  EXPECT_EQ(salvaged(container_of("") + other, "").foreign_bytes, other.size());
  EXPECT_EQ(salvaged(picked({0, 1, 1, 2, 3, 3}), data).foreign_bytes, 2 * frames[1].size());
}

TEST_P(EitherVersion, ListsWhatIsPastRepairAndKeepsTheRest) {
  const Recovery holed = salvaged(with_hole(file, frames[0].size() + 70'000, 60'000), data);
  ASSERT_EQ(holed.damaged.size(), 1);
  EXPECT_LE(detail::bytes_in(holed.damaged), 65'536);
  EXPECT_EQ(salvaged(picked({0, 2, 3}), data).damaged, (std::vector<ByteRange>{{kBlock, 2 * kBlock}}));
  EXPECT_EQ(salvaged(with_flips(file, 0.04), data).damaged, (std::vector<ByteRange>{{0, data.size()}}));

  const Recovery cut = salvaged(picked({0, 1}) + frames[2].substr(0, 100'000), data);
  EXPECT_TRUE(cut.end_missing);
  ASSERT_EQ(cut.damaged.size(), 1);
  EXPECT_GE(cut.damaged[0].first, 2 * kBlock + 65'536);
  EXPECT_EQ(cut.damaged[0].end, 3 * kBlock);
}

TEST_P(EitherVersion, PutsFramesBackInOrder) { EXPECT_TRUE(salvaged(picked({2, 0, 3, 1}), data).intact()); }

TEST_P(EitherVersion, TakesNoFrameOfAnotherFile) {
  std::string similar = data;
  similar[kBlock] ^= 1;
  for (const std::string& other : {similar, random_data(data.size(), 2)}) {
    const Recovered recovered =
        recovered_from(frames[0] + frames_of(GetParam(), other, kBlock)[1] + picked({2, 3}));
    ASSERT_EQ(recovered.damaged.size(), 1);
    EXPECT_LE(recovered.damaged[0].first, kBlock);
    EXPECT_GE(recovered.damaged[0].end, 2 * kBlock);
  }
}

TEST_P(EitherVersion, GivesJoinedContainersInOrder) {
  const std::string note = random_data(3000, 2);
  const std::string small = container_of(note);
  const std::string coded = container_of(note, Code::load("product-1024"));
  const std::string other_version =
      joined(frames_of(3 - GetParam(), note, kBlock, Code::load("product-4096")));
  const std::string all = joined({small, small, file, file, container_of(""), coded, other_version, coded});
  const std::string expected = joined({note, note, data, data, note, note, note});
  EXPECT_TRUE(salvaged(all, expected).intact());
  EXPECT_TRUE(gives(with_flips(all, 0.001), expected));
  EXPECT_TRUE(gives(small.substr(0, small.size() - 50) + small, note + note));
  EXPECT_TRUE(gives(small + "between" + small, note + note));
  EXPECT_EQ(salvaged(small + picked({0, 2, 3}), note + data).damaged,
            (std::vector<ByteRange>{{note.size() + kBlock, note.size() + 2 * kBlock}}));
  EXPECT_TRUE(refuses([&] { recovered_from(picked({0, 1}) + small); }, "another container follows"));
}

TEST_P(EitherVersion, TakesNoInnerContainerForTheOuterOne) {
  std::string outer = container_of(container_of("inner"));
  const std::string mark = outer.substr(0, detail::kMarkBytes);
  for (std::size_t at = 0; at != std::string::npos; at = outer.find(mark, at + 1))
    overwrite(outer, at + mark.size(), std::string(128, '\0'));
  const Recovered recovered = recovered_from(outer);
  EXPECT_TRUE(recovered.end_missing);
  EXPECT_EQ(recovered.size, 0);
}

TEST_P(EitherVersion, BoundsWhatForgedHeadersCost) {
  const auto version = static_cast<std::uint8_t>(GetParam());
  std::string promises;
  for (std::uint64_t i = 0; i < 100; ++i)
    promises +=
        stored_header({.version = version, .code = 4, .body_bytes = 16 << 20, .length = 1, .offset = i});
  EXPECT_TRUE(refuses([&] { recovered_from(promises); }, "far more than it holds"));

  const std::string far =
      stored_header({.version = version, .code = 1, .body_bytes = 1024, .length = 1, .offset = 1ULL << 50});
  EXPECT_TRUE(refuses([&] { recovered_from(far); }, "too much is missing"));
  const std::string huge =
      stored_header({.version = version, .code = 4, .body_bytes = 1U << 31, .length = 1});
  EXPECT_EQ(recovered_from(huge).size, 0);
}

TEST(ProtectedFormat, SavesStretchesBeforeTheOnlyHeader) {
  const std::string data = random_data(400);
  const std::string file = with_hole(protected_copy(data), 0, detail::kHeaderBytes);
  const std::size_t second_copy = file.find("TANNER") - 1;
  EXPECT_EQ(salvaged(file.substr(0, second_copy + detail::kHeaderBytes), data).damaged,
            (std::vector<ByteRange>{{341, 400}}));
}

TEST(ProtectedFormat, RefusesANewerVersionAndOtherFiles) {
  EXPECT_TRUE(refuses([] { recovered_from(stored_header({.version = 3})); }, "upgrade Tannery"));
  EXPECT_TRUE(refuses([] { recovered_from(random_data(100'000)); }, "no header was found"));
  EXPECT_TRUE(refuses([] { recovered_from(""); }, "no header was found"));
}

TEST(ProtectedFormat, OpensStoredFilesOfEveryVersionAndWritesTheSame) {
  for (const int version : {1, 2}) {
    const std::string prefix = "version_" + std::to_string(version) + "_protected_";
    for (const std::size_t size : {300, 2000, 11'000, 53'000}) {
      const std::string stored = read_file(data_file(prefix + std::to_string(size) + ".tnr"));
      const std::string data(size, 'x');
      EXPECT_TRUE(salvaged(stored, data).intact());
      EXPECT_TRUE(gives(with_flips(stored, 0.005), data));
      EXPECT_TRUE((version == 1 ? frames_of(1, data, size)[0] : protected_copy(data)) == stored);
    }
    EXPECT_TRUE(
        gives(with_flips(read_file(data_file(prefix + "own_code.tnr")), 0.002), std::string(300, 'x')));
  }
}

/// Data that differs from row to row, so that the order of the rows counts. Only the first frame has the
/// code.
TEST(ProtectedFormat, OpensAStoredFileOfSeveralFrames) {
  const std::string stored = read_file(data_file("version_2_protected_frames.tnr"));
  const std::string data = random_data(2500);
  EXPECT_TRUE(gives(with_hole(stored, stored.size() - 2500, 200), data));
  EXPECT_TRUE(joined(frames_of(2, data, 1300, Code::load("product-1024"))) == stored);
}

}  // namespace
}  // namespace tannery::test
