#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/io/read_problem.h"
#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp::fuzz {

/// One input as a file and the flags that go with it. A line that starts with "@@" begins a flag,
/// whose value runs to the next such line: "@@speed 30", or "@@fleet" and then that file's text.
struct Bundle {
  explicit Bundle(std::string_view input);

  [[nodiscard]] std::optional<std::string_view> flag(std::string_view name) const;

  std::string_view text;
  std::vector<std::pair<std::string_view, std::string_view>> flags;
};

/// What the readers are told that the file is called.
inline constexpr std::string_view file_name = "input";

/// False if `read` refuses its input. It must do so with one printable line that names the file.
[[nodiscard]] bool accepts(const std::function<void()>& read);

/// The plan for these routes, which must make sense; nothing if they are refused.
[[nodiscard]] std::optional<Plan> checked_plan(const Problem& problem, const Routes& routes);

/// The first few stops on one route, which leaves the others to be explained.
[[nodiscard]] Route first_stops(const Problem& problem);

/// Reads the bundle as a problem. One that is accepted must read back the same from its JSON, and
/// be fit for timing. Returns it, or nothing if it is refused.
std::optional<LoadedProblem> test_problem(const Bundle& bundle,
                                          std::shared_ptr<RoadSource> roads = nullptr);

}  // namespace flexvrp::fuzz
