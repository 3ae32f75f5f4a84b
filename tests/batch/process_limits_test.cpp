#include "batch/process_limits.hpp"

#include <map>

#include "support/support.hpp"

namespace tannery::test {
namespace {

/// On a made-up system. 0 for none.
std::size_t quota_with(const std::string& cgroups, const std::string& mounts,
                       std::map<std::string, std::string> files) {
  const Scratch scratch;
  files.insert({{"proc/self/cgroup", cgroups},
                {"proc/self/mountinfo", "1 0 8:1 / / rw - ext4 /dev/sda rw\n" + mounts}});
  for (const auto& [name, content] : files) {
    std::filesystem::create_directories(std::filesystem::path(scratch.path(name)).parent_path());
    scratch.write(name, content);
  }
  return detail::cpu_quota(scratch.path()).value_or(0);
}

TEST(CpuQuota, IsTheLeastOnTheWayToTheOwnCgroupInVersion2) {
  const std::string mount = "30 1 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw\n";
  const std::map<std::string, std::string> files = {{"cg/a/cpu.max", "250000 100000\n"},
                                                    {"cg/a/b/cpu.max", "max 100000\n"},
                                                    {"cg/a/c:d/cpu.max", "5000 10000\n"},
                                                    {"cg/a/e/cpu.max", "800000 100000\n"}};
  EXPECT_EQ(quota_with("0::/a/b\n", mount, files), 3);
  EXPECT_EQ(quota_with("0::/a/c:d\n", mount, files), 1);
  EXPECT_EQ(quota_with("0::/a/e\n", mount, files), 3);
  EXPECT_EQ(quota_with("0::/\n", mount, files), 0);
  EXPECT_EQ(quota_with("0::/\n", mount, {{"cg/cpu.max", "200000 100000\n"}}), 2);
  EXPECT_EQ(quota_with("", mount, files), 0);
}

TEST(CpuQuota, FollowsTheCpuControllerInVersion1) {
  const std::string cgroups = "3:cpuset:/other\n2:cpu,cpuacct:/box/job\n0::/\n";
  const auto mounts = [](const std::string& top) {
    return "31 1 0:27 / /set rw - cgroup cgroup rw,cpuset\n32 1 0:28 " + top +
           " /c\\040g rw - cgroup cgroup rw,cpu,cpuacct\n";
  };
  const auto files = [](const std::string& folder, const std::string& quota) {
    return std::map<std::string, std::string>{{folder + "/cpu.cfs_quota_us", quota},
                                              {folder + "/cpu.cfs_period_us", "50000\n"}};
  };
  EXPECT_EQ(quota_with(cgroups, mounts("/"), files("c g/box/job", "200000\n")), 4);
  EXPECT_EQ(quota_with(cgroups, mounts("/"), files("c g/box/job", "-1\n")), 0);
  EXPECT_EQ(quota_with(cgroups, mounts("/"), files("c g/other", "200000\n")), 0);
  EXPECT_EQ(quota_with(cgroups, mounts("/box/job"), files("c g", "75000\n")), 2);
  EXPECT_EQ(quota_with(cgroups, mounts("/elsewhere"), files("c g", "75000\n")), 0);
}

}  // namespace
}  // namespace tannery::test
