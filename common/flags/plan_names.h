#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace flexvrp {

/// The problem's name made safe as a file's name.
[[nodiscard]] std::string safe_plan_name(std::string_view problem_name);

/// NAME.seed-K, for one of several runs of a problem.
[[nodiscard]] std::string run_name(const std::string& plan_name, std::uint64_t seed);
/// The NAME in that, or else all of it.
[[nodiscard]] std::string problem_of_run(const std::string& run);

/// Gives each problem of a batch the name of its plan's files, without an extension.
class PlanNames {
 public:
  /// A safe name that was given out before, in any letter case, gets "-2", "-3" and so on.
  [[nodiscard]] std::string next(std::string_view problem_name);

 private:
  std::map<std::string, int> uses_;
};

}  // namespace flexvrp
