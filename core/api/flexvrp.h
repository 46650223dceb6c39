// The whole public interface of flexvrp::core; include it as <flexvrp/flexvrp.h>.
// Any of these may run in several threads at once. They throw InputError for a fault in what they
// are given, with its place and cause, and never print or exit.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/input_error.h"
#include "core/model/plan.h"
#include "core/model/problem.h"
#include "core/model/routes.h"

namespace flexvrp {

struct SolveOptions {
  /// Wall clock. Absent: up to 10, until the search has converged; or no limit with `iterations`.
  std::optional<double> seconds;
  /// Work, summed over threads. The same iterations, threads and seed give the same plan.
  std::optional<std::uint64_t> iterations;
  int threads = 1;
  std::uint64_t seed = 1;
  /// Routes to repair and improve. They may miss or repeat stops and break any rule.
  std::optional<Routes> initial;
};

/// The best plan so far.
struct SolveProgress {
  double seconds = 0;  ///< Since the search began.
  double cost = 0;
  int vehicles = 0;
  int unserved = 0;  ///< Required stops left out.
};

/// The plan breaks no hard rule, but may leave stops unserved. After a stop request it is the best
/// so far. `on_progress` is called a few times a second from the search's threads, never from two
/// at once; what it throws comes out of `solve`.
[[nodiscard]] Plan solve(const Problem& problem, const SolveOptions& options = {},
                         const std::stop_token& stop = {},
                         const std::function<void(const SolveProgress&)>& on_progress = {});

/// The best times and the cost for the given routes, with each hard rule that they break.
[[nodiscard]] Plan check(const Problem& problem, const Routes& routes);

/// Reads a problem file of any format, and the files that it names. A probable mistake in them is
/// an InputError that names the doubt, unless `accept` has that name. `encoding` is that of
/// files that are not UTF-8 and have no byte-order mark, such as "windows-1252".
[[nodiscard]] Problem load_problem(const std::filesystem::path& file,
                                   const std::vector<std::string>& accept = {},
                                   const std::string& encoding = {});

/// The same for a file's content, which may name no other file.
[[nodiscard]] Problem problem_from_text(std::string_view text,
                                        const std::vector<std::string>& accept = {},
                                        const std::string& encoding = {});

/// The plan file, for a plan that `solve` or `check` returned for this problem.
[[nodiscard]] std::string plan_to_json(const Problem& problem, const Plan& plan);

/// The summary for people, likewise.
[[nodiscard]] std::string plan_to_text(const Problem& problem, const Plan& plan);

}  // namespace flexvrp
