// The damage that docs/protection.md says a container survives.
#include "container/damage.hpp"

namespace tannery::test {
namespace {

/// 1% at the start, the end or both, overwritten or cut off.
void expect_to_spare_its_ends(const std::string& data, const ProtectOptions& options) {
  const std::string file = protected_copy(data, options);
  const std::size_t length = (file.size() + 99) / 100;
  const std::size_t tail = file.size() - length;
  std::string both = file;
  overwrite(both, 0, random_data(length, 2));
  overwrite(both, tail, random_data(length, 3));
  EXPECT_TRUE(gives(with_hole(file, 0, length), data));
  EXPECT_TRUE(gives(with_hole(file, tail, length), data));
  EXPECT_TRUE(gives(both, data));
  EXPECT_TRUE(gives(file.substr(length, tail - length), data));
}

TEST(Survival, FlipsAtAnySize) {
  for (const std::size_t size : {0, 1, 441, 442, 2000, 11'000, 53'361, 53'362, 65'536, 1'000'000}) {
    const std::string data = random_data(size);
    const std::string file = protected_copy(data);
    EXPECT_LE(file.size(), size * 7 / 4 + 2600) << size;
    for (int seed = 0; seed < (size < 3000 ? 10 : 1); ++seed) {
      for (const double p : {0.0001, 0.005, 0.015}) EXPECT_TRUE(gives(with_flips(file, p, seed), data)) << p;
    }
  }
}

TEST(Survival, OnePercentAtTheEnds) {
  for (std::size_t size = 1000; size < 3'000'000; size = size * 5 / 2)
    expect_to_spare_its_ends(random_data(size), {});
}

TEST(Survival, OnePercentAtTheEndsWithAnyCode) {
  const Code hamming = Code::from_constraints(7, {{0, 2, 4, 6}, {1, 2, 5, 6}, {3, 4, 5, 6}});
  for (const Code& code : {Code::load("expander-4096"), Code::load("product-1024"), hamming,
                           Code::make("peg:n=1000,c=4,d=16"), single_constraint("golay:24", 24)}) {
    for (const std::size_t size : {1000, 300'000}) {
      SCOPED_TRACE(code.length());
      expect_to_spare_its_ends(random_data(size), {.code = code});
    }
  }
}

TEST(Survival, FlipsAndAHoleWithAnyCode) {
  const std::string data = random_data(100'000);
  for (const Code& code : {Code::load("expander-4096"), Code::make("peg:n=1000,c=4,d=8")}) {
    const std::string file = protected_copy(data, {.code = code});
    EXPECT_TRUE(gives(with_flips(file, 0.005), data));
    EXPECT_TRUE(gives(with_hole(file, file.size() / 2, 4096), data));
  }
}

TEST(Survival, BurstsInEveryMebibyteAtAnyPhase) {
  for (const auto& [size, burst] : {std::pair(450'000, 4 << 10), std::pair(8'000'000, 64 << 10)}) {
    const std::string data = random_data(size);
    const std::string file = protected_copy(data);
    EXPECT_TRUE(size < 8'000'000 || file.size() <= data.size() * 5 / 4);
    const std::size_t latest = std::min(kMebibyte, file.size()) - burst;
    // The last pair of phases makes the bursts touch in pairs.
    const std::array<std::size_t, 2> pairs[] = {
        {0, 0}, {4111, 4111}, {333'333, 333'333}, {latest, latest}, {latest, 0}};
    for (const auto& phases : pairs) {
      std::string damaged = file;
      for (std::size_t i = 0; i * kMebibyte + phases[i % 2] < file.size(); ++i)
        overwrite(damaged, i * kMebibyte + phases[i % 2], random_data(burst, i + 2));
      EXPECT_TRUE(gives(damaged, data)) << phases[0];
      if (phases[0] == 0) {
        EXPECT_TRUE(gives(with_flips(damaged, 0.0001), data));
      }
    }
  }
}

TEST(Survival, ManySmallBursts) {
  const std::string data = random_data(1'000'000);
  std::string file = protected_copy(data);
  for (std::size_t at = 0; at < file.size(); at += 2000) overwrite(file, at, std::string(50, '\0'));
  EXPECT_TRUE(gives(file, data));
}

TEST(Survival, BytesDeletedOrInsertedAnywhere) {
  const std::string data = random_data(400);
  const std::string file = protected_copy(data);
  for (std::size_t at = 0; at < file.size(); at += 7) {
    EXPECT_TRUE(gives(std::string(file).erase(at, 1 + at % 5), data)) << at;
    EXPECT_TRUE(gives(std::string(file).insert(at, 1 + at % 5, '?'), data)) << at;
  }
}

TEST(Survival, SlipsInEveryMebibyteEvenAmongFlips) {
  for (const std::size_t size : {60'000, 3'000'000}) {
    const std::string data = random_data(size);
    std::string file = protected_copy(data);
    detail::Random random(size);
    for (std::size_t first = 0; first < file.size(); first += kMebibyte) {
      const auto place = [&] { return first + random.below(std::min(kMebibyte, file.size() - first)); };
      file.erase(place(), 3);
      file.insert(place(), "seven??");
    }
    EXPECT_TRUE(gives(file, data));
    EXPECT_TRUE(gives(with_flips(file, 0.002), data));
  }
}

TEST(Survival, PiecesLostRepeatedOrSwapped) {
  const std::string data = random_data(1'000'000);
  const std::string file = protected_copy(data);
  const std::string piece = file.substr(300'000, 70'000);
  EXPECT_TRUE(gives(std::string(file).erase(300'000, 70'000), data));
  EXPECT_TRUE(gives(std::string(file).insert(500'000, piece), data));
  EXPECT_TRUE(gives(std::string(file).insert(700'000, piece).erase(300'000, 70'000), data));
  EXPECT_TRUE(gives(std::string(file).insert(700'000, random_data(3 * kMebibyte, 2)), data));
}

TEST(Survival, OverwritingByPiecesOfContainers) {
  const std::string data = random_data(2'000'000);
  const std::vector<std::string> frames = frames_of(2, data, 1'000'000);
  const std::string file = joined(frames);
  const std::size_t length = 70'000;
  for (const std::string& piece : {protected_copy(random_data(300'000, 2)).substr(0, length),
                                   frames[0].substr(0, length), frames[1].substr(500'000, length)}) {
    for (const std::size_t at :
         {std::size_t{0}, std::size_t{900'000}, frames[0].size() - length / 2, file.size() - length}) {
      std::string damaged = file;
      overwrite(damaged, at, piece);
      EXPECT_TRUE(gives(damaged, data)) << at;
    }
  }
}

TEST(Survival, LargeHolesInFramesOfFullSize) {
  const std::string data = random_data(44'500'000);  // the last frame is nearly as short as can be
  std::string file = protected_copy(data);
  EXPECT_LE(file.size(), data.size() * 124 / 100);
  const std::string hole(3'710'000, '\0');  // 1% of the container of 300 MB
  overwrite(file, 0, hole);
  EXPECT_TRUE(gives(with_hole(file, 35'000'000, 2 * kMebibyte), data));
  EXPECT_TRUE(gives(with_hole(file, file.size() - hole.size(), hole.size()), data));
}

}  // namespace
}  // namespace tannery::test
