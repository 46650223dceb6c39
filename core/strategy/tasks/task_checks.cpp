#include "core/strategy/tasks/task_checks.h"

#include <algorithm>
#include <utility>

#include "core/model/input_error.h"
#include "core/strategy/judge.h"
#include "core/strategy/planning/budget.h"

namespace flexvrp {
namespace {

/// False for NaN.
bool is_within(double value, double most) {
  return value >= 0 && value <= most;
}

bool keeps_to_task(const Problem& problem, const Task& task, const Routes& routes) {
  const auto is_empty = [](const Route& route) { return route.stops.empty(); };
  if (!in_range(problem, routes) || std::ranges::any_of(routes, is_empty)) return false;
  std::vector<char> taken(problem.stops.size());
  std::vector<int> used(problem.vehicles.size());
  for (const std::uint64_t stop : task.reserved) taken[stop] = 1;
  for (const Routes* group : {&task.frozen, &routes}) {
    for (const Route& route : *group) {
      if (++used[route.vehicle.value] > problem.vehicle(route.vehicle).count) return false;
      for (const StopIndex stop : route.stops) {
        if (std::exchange(taken[stop.value], 1) != 0 &&
            !may_have_several_visits(problem.stop(stop)))
          return false;
      }
    }
  }
  return true;
}

bool has_possible_counts(const Task& task, const TaskResult& result) {
  // A machine that was suspended truly reports far more seconds than it was given.
  constexpr double a_year = 365 * 24 * 3600;
  if (!is_within(result.seconds, a_year)) return false;
  if (task.iterations > 0) return result.iterations <= task.iterations;
  return static_cast<double>(result.iterations) <= Budget::impossible_speed * task.seconds;
}

}  // namespace

void require_sound(const Problem& problem, const Task& task) {
  const auto fits = [&](const Routes& routes) { return in_range(problem, routes); };
  const auto is_stop = [&](std::uint64_t stop) { return stop < problem.stops.size(); };
  if (!fits(task.start) || !fits(task.best) || !fits(task.frozen) ||
      !std::ranges::all_of(task.plans, fits) || !std::ranges::all_of(task.reserved, is_stop)) {
    throw InputError("the task names a stop or a vehicle that the problem does not have");
  }
  if (!is_within(task.seconds, infinity) || !is_within(task.cooling_to, 1) ||
      !is_within(task.cooling_from, 1) || !is_within(task.heat, 1) || !is_within(task.spacing, 1)) {
    throw InputError("the task's seconds, cooling, heat or spacing are out of range");
  }
}

bool is_well_formed(const Problem& problem, const Task& task, const TaskResult& result) {
  const auto fits = [&](const Routes& routes) { return keeps_to_task(problem, task, routes); };
  return has_possible_counts(task, result) && fits(result.best) && fits(result.last) &&
         (!task.plans.empty() || result.plans.empty()) && std::ranges::all_of(result.plans, fits);
}

}  // namespace flexvrp
