#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/flags/given_flags.h"

namespace flexvrp {

/// A row of --list.
struct ListedProblem {
  std::filesystem::path file;
  std::string name;  ///< Empty for the problem's own.
  std::optional<double> best_known;
  GivenFlags flags;   ///< Valid for RunFlags::with.
  std::string place;  ///< The list and the line, for errors.
};

/// Paths in it start from its own directory. Throws InputError, which names each bad line.
[[nodiscard]] std::vector<ListedProblem> read_problem_list(const std::filesystem::path& file,
                                                           const std::string& encoding);

}  // namespace flexvrp
