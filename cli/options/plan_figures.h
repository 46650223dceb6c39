#pragma once

#include <filesystem>

namespace flexvrp::cli {

/// Allows for a number that another program has rounded to two decimals.
[[nodiscard]] bool is_same_figure(double stated, double found);

/// Whether the figures in a plan's JSON are missing or contradict one another, as those that we
/// write never do. False for a pipe, which cannot be read again.
[[nodiscard]] bool was_edited(const std::filesystem::path& plan_file);

}  // namespace flexvrp::cli
