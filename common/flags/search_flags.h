#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "common/flags/options.h"
#include "core/model/problem.h"
#include "core/strategy/search_options.h"

namespace flexvrp {

/// --time, --iterations, --threads, --seed, --starts, --method and --initial.
class SearchFlags {
 public:
  /// `threads_help` says what --threads means to this command.
  void declare(Options& options, std::string threads_help);

  [[nodiscard]] std::optional<int> threads() const { return threads_; }

  /// Without the initial plan. With --iterations alone, `seconds` is infinite.
  [[nodiscard]] SearchOptions search_options() const;
  /// With the initial plan, whose file is `initial_file(plan_name)`. Logs what was dropped from it.
  [[nodiscard]] SearchOptions search_options(const Problem& problem, const std::string& plan_name,
                                             const std::string& encoding) const;

  [[nodiscard]] bool has_initial_directory() const;
  /// The file that --initial names or, in a directory, `plan_name` with a plan's extension.
  /// Empty if there is none.
  [[nodiscard]] std::filesystem::path initial_file(const std::string& plan_name) const;

 private:
  SearchOptions search_;
  std::optional<double> seconds_;
  std::optional<int> threads_;
  std::filesystem::path initial_;
};

}  // namespace flexvrp
