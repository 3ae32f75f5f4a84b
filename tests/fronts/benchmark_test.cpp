#include "fronts/measurements.hpp"
#include "support/program.hpp"

namespace tannery::test {
namespace {

using detail::CallTimes;
using Bench = Program;

TEST(CallTimes, AreByNearestRank) {
  std::vector<double> times;
  for (int time = 200; time > 0; --time) times.push_back(time);
  EXPECT_EQ(CallTimes::of(times).median, 100);
  EXPECT_EQ(CallTimes::of(times).percentile_99, 198);
  EXPECT_EQ(CallTimes::of({9, 1, 5}).median, 5);
  EXPECT_EQ(CallTimes::of({9, 1, 5}).percentile_99, 9);
}

TEST_F(Bench, ReportsTheTimeOfACallOnlyWithABatch) {
  const std::string bench = "echo 1111 >h; tannery bench h --words 10 --threads 1 ";
  ASSERT_TRUE(succeeds(bench + "--batch 3; " + bench + "--batch 3 --json"));
  for (const char* part : {"a call of 3 words: median ", "99th percentile ", R"("call_seconds_median":)",
                           R"("call_seconds_p99":)"})
    EXPECT_TRUE(contains(out, part));
  ASSERT_TRUE(succeeds(bench + "--json"));
  EXPECT_EQ(out.find("call"), std::string::npos);
}

}  // namespace
}  // namespace tannery::test
