#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/flags/problem_list.h"
#include "core/io/read_options.h"

namespace flexvrp::cli {

struct ProblemFile {
  std::filesystem::path path;
  /// It was met in a directory, and may yet turn out to be a part of another problem.
  bool is_found = false;
  std::optional<ListedProblem> row;  ///< Of the list that names it.
};

/// The arguments in order, with each directory replaced by the files in it that may be problems,
/// sorted by name. Logs what it passes over. Throws InputError if a directory has no problem.
[[nodiscard]] std::vector<ProblemFile> problem_files(const std::vector<std::string>& arguments,
                                                     const ReadOptions& reading);

/// By --fleet, --distances or --times.
[[nodiscard]] bool is_named_by_flag(const std::filesystem::path& file, const ReadOptions& reading);

/// The CSV file of the same name beside a workbook, which may be its export. Empty if there is
/// none.
[[nodiscard]] std::filesystem::path export_of(const std::filesystem::path& workbook);

}  // namespace flexvrp::cli
