#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>
#include <string>

#include "common/process/cores.h"
#include "common/process/files.h"
#include "common/process/log.h"

namespace flexvrp {
namespace {

namespace fs = std::filesystem;

class Scratch : public testing::Test {
 protected:
  void SetUp() override { fs::create_directories(root); }
  void TearDown() override { fs::remove_all(root); }

  void put(const fs::path& file, const std::string& content) const {
    fs::create_directories((root / file).parent_path());
    std::ofstream(root / file) << content;
  }

  fs::path root = fs::temp_directory_path() / ("flexvrp-test-" + std::to_string(::getpid()));
};

using CpuQuota = Scratch;
using WholeFile = Scratch;

TEST_F(CpuQuota, IsAbsentWithoutALimit) {
  EXPECT_EQ(cpu_quota(root), std::nullopt);
  put("proc/self/cgroup", "2:cpu,cpuacct:/\n0::/\n");
  put("sys/fs/cgroup/cpu.max", "max 100000\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(cpu_quota(root), std::nullopt);
}

TEST_F(CpuQuota, IsTheTightestOfAllAncestors) {
  put("proc/self/cgroup", "0::/slice/service/child\n");
  put("sys/fs/cgroup/slice/cpu.max", "400000 100000\n");
  put("sys/fs/cgroup/slice/service/cpu.max", "150000 100000\n");
  put("sys/fs/cgroup/slice/service/child/cpu.max", "300000 100000\n");
  EXPECT_EQ(cpu_quota(root), 1.5);
}

TEST_F(CpuQuota, IsFoundInAVersion1Container) {
  // The container's own group is mounted at the top, so the host's path to it leads nowhere.
  put("proc/self/cgroup", "3:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "100000\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "50000\n");
  EXPECT_EQ(cpu_quota(root), 2);
}

TEST_F(WholeFile, CanBePrivateFromTheStart) {
  constexpr fs::perms owner_only = fs::perms::owner_read | fs::perms::owner_write;
  write_whole_file(root / "key", "secret", owner_only);
  EXPECT_EQ(fs::status(root / "key").permissions(), owner_only);
  EXPECT_EQ(fs::file_size(root / "key"), 6U);
}

TEST_F(WholeFile, RefusesALoopOfLinks) {
  fs::create_symlink("loop", root / "loop");
  EXPECT_THROW(write_whole_file(root / "loop", "plan"), std::system_error);
}

TEST(Log, TagsLastAsLongAsTheirScope) {
  testing::internal::CaptureStderr();
  {
    const LogTag job("job", "7");
    const LogTag task("task", "a\nb");
    log_warning("stop {}", "{x}");
  }
  log_debug("too fine to show");
  log_info("done");
  EXPECT_EQ(testing::internal::GetCapturedStderr(),
            "warning: job=7 task=a\\nb stop {x}\ninfo: done\n");
}

}  // namespace
}  // namespace flexvrp
