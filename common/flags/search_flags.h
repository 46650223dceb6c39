#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "common/flags/options.h"
#include "common/store/provenance.h"
#include "core/io/read_problem.h"
#include "core/strategy/search_options.h"

namespace flexvrp {

/// --time, --iterations, --threads, --seed, --starts, --method and --initial.
class SearchFlags {
 public:
  /// `threads_help` says what --threads means to this command.
  void declare(Options& options, std::string threads_help);
  /// --threads-from, which only a search on this machine can follow.
  void declare_thread_changes(Options& options);

  [[nodiscard]] std::optional<int> threads() const { return threads_; }

  /// Without the initial plan. With --iterations alone, `seconds` is infinite. Without any limit of
  /// its own, a search may take all of a batch's `total_seconds`.
  [[nodiscard]] SearchOptions search_options(std::optional<double> total_seconds = {}) const;
  /// The routes of `initial_file(run_name)`, which is added to the provenance. Adds notes on what
  /// was dropped from them.
  [[nodiscard]] std::optional<Routes> initial_routes(const Problem& problem,
                                                     const std::string& run_name,
                                                     const std::string& encoding,
                                                     Provenance& provenance, Notes& notes) const;

  /// As it was typed.
  [[nodiscard]] const std::filesystem::path& initial() const { return initial_; }
  [[nodiscard]] bool has_initial_directory() const;
  /// The file that --initial names or, in a directory, the plan of that run or of its problem.
  /// Empty if there is none.
  [[nodiscard]] std::filesystem::path initial_file(const std::string& run_name) const;

 private:
  SearchOptions search_;
  std::optional<double> seconds_;
  std::optional<int> threads_;
  std::filesystem::path initial_;
};

}  // namespace flexvrp
