#include "tests/support/line_problem.h"

#include "core/check/evaluate.h"
#include "core/model/validate.h"

namespace flexvrp::testing {

Problem line(int stops) {
  Problem problem{.depots = {{"hub", Point{}}}, .vehicles = {{.id = "van"}}};
  for (int number = 1; number <= stops; ++number) {
    problem.stops.push_back(
        {.id = "s" + std::to_string(number), .position = Point{10.0 * number, 0}});
  }
  return problem;
}

Route through(const std::vector<int>& numbers) {
  Route route;
  for (const int number : numbers) {
    if (number > 0) {
      route.stops.emplace_back(number - 1);
    } else {
      route.reloads.push_back({static_cast<std::uint32_t>(route.stops.size())});
    }
  }
  return route;
}

Plan in_order(const Problem& problem) {
  validate(problem);
  Route route;
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) route.stops.emplace_back(stop);
  return evaluate(problem, {route});
}

std::string messages(const Plan& plan) {
  std::string all;
  for (const Violation& violation : plan.violations) {
    all += violation.rule + ": " + violation.message + "\n";
  }
  return all;
}

}  // namespace flexvrp::testing
