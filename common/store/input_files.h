// A job remembers the files that each problem was read from, so that no plan is written over one.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace flexvrp {

/// For SubmittedProblem::file: the absolute paths, parted by zero bytes, which no path holds.
[[nodiscard]] std::string pack_input_files(const std::vector<std::filesystem::path>& files);
[[nodiscard]] std::vector<std::filesystem::path> unpack_input_files(std::string_view packed);

}  // namespace flexvrp
