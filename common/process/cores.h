#pragma once

#include <filesystem>
#include <optional>

namespace flexvrp {

/// How many threads this process can keep busy: the processors of its affinity mask, or its
/// control group's CPU quota if that is less.
[[nodiscard]] int usable_cores();

/// The tightest CPU quota, in cores, of this process's control groups (version 1 or 2) and their
/// ancestors. `root` is where /proc and /sys are found.
[[nodiscard]] std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace flexvrp
