#include "common/process/cores.h"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <thread>

namespace flexvrp {
namespace {

namespace fs = std::filesystem;

/// A group without a quota says "max" (version 2) or -1 (version 1).
std::optional<double> quota_of_group(const fs::path& group) {
  double quota = 0;
  double period = 0;
  if (std::ifstream unified(group / "cpu.max"); unified) {
    unified >> quota >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return quota / period;
}

int cores_in_affinity_mask() {
  cpu_set_t mask;
  if (sched_getaffinity(0, sizeof mask, &mask) == 0) return CPU_COUNT(&mask);
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

std::optional<double> cpu_quota(const fs::path& root) {
  std::optional<double> tightest;
  const auto consider = [&](const fs::path& group) {
    const std::optional<double> quota = quota_of_group(group);
    if (quota && (!tightest || *quota < *tightest)) tightest = quota;
  };

  // Each line is "hierarchy:controllers:path"; version 2 names no controllers.
  std::ifstream memberships(root / "proc/self/cgroup");
  std::string hierarchy;
  std::string controllers;
  std::string path;
  while (std::getline(memberships, hierarchy, ':') && std::getline(memberships, controllers, ':') &&
         std::getline(memberships, path)) {
    fs::path group = root / "sys/fs/cgroup" / controllers;
    consider(group);
    for (const fs::path& step : fs::path(path).relative_path()) consider(group /= step);
  }
  return tightest;
}

int usable_cores() {
  const double cores = cores_in_affinity_mask();
  return std::max(1, static_cast<int>(std::min(cores, std::ceil(cpu_quota().value_or(cores)))));
}

}  // namespace flexvrp
