#include "core/strategy/judge.h"

#include <algorithm>

#include "core/schedule/evaluate.h"

namespace flexvrp {

bool in_range(const Problem& problem, const Routes& routes) {
  return std::ranges::all_of(routes, [&](const Route& route) {
    return route.vehicle.value < problem.vehicles.size() &&
           std::ranges::all_of(
               route.stops, [&](StopIndex stop) { return stop.value < problem.stops.size(); });
  });
}

std::optional<Score> judge(const Problem& problem, const Routes& routes) {
  if (!in_range(problem, routes)) return std::nullopt;
  const Plan plan = evaluate_without_reasons(problem, routes);
  const auto unserved = std::ranges::count(plan.violations, "unserved", &Violation::rule);
  if (unserved < std::ssize(plan.violations)) return std::nullopt;
  return Score{static_cast<int>(unserved),
               problem.objective == Objective::fleet ? plan.totals.vehicles : 0, plan.cost};
}

}  // namespace flexvrp
