#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/read_options.h"
#include "core/model/problem.h"

namespace flexvrp {

/// Lines for the user about how a file was understood, such as its column mapping. Users' text in
/// them, and in errors, has its control characters escaped.
using Notes = std::vector<std::string>;

struct VroomInput;

struct LoadedProblem {
  Problem problem;  ///< Has passed validate().
  Notes notes;
  std::vector<std::filesystem::path> files;  ///< All that were read, matrices and fleet included.
  std::shared_ptr<const VroomInput> vroom;   ///< For vroom_output(); null for other formats.
  /// The sheets' columns as they were understood, each as `--column` takes it.
  std::vector<std::string> columns;
};

/// Reads our JSON, VROOM's JSON, a benchmark file, a CSV file or a workbook, recognised by content.
/// Throws InputError, whose message starts with the file's name. It has further lines for the
/// doubts that `options` does not accept.
[[nodiscard]] LoadedProblem read_problem(const std::filesystem::path& file,
                                         const ReadOptions& options = {});

/// The same for text that is not trusted with this machine's files: a reference to another file
/// is an error. `name` stands for the file's name in errors, and names a problem that has none.
[[nodiscard]] LoadedProblem parse_problem(std::string_view text, std::string_view name,
                                          const ReadOptions& options);
/// For what problem_json() wrote of a problem that was read before, so that no doubt is left.
[[nodiscard]] LoadedProblem parse_stored_problem(std::string_view text, std::string_view name);

/// The same for text that may name files, which are looked for from the working directory.
[[nodiscard]] LoadedProblem read_problem_text(std::string text, std::string_view name,
                                              const ReadOptions& options);

/// Whether a file met while listing a directory is worth reading as a problem, by its extension.
[[nodiscard]] bool has_problem_extension(const std::filesystem::path& file);

}  // namespace flexvrp
