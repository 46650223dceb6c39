#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/io/read_options.h"

namespace flexvrp::cli {

/// The arguments in order, with each directory replaced by its problems, sorted by name. Passed
/// over are subdirectories, hidden files, READMEs, plans, the files that `reading` names, and
/// spreadsheets beside problems of another format. Throws InputError if a directory has no problem.
[[nodiscard]] std::vector<std::filesystem::path> problem_files(
    const std::vector<std::string>& arguments, const ReadOptions& reading);

}  // namespace flexvrp::cli
