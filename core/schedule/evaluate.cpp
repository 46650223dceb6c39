#include "core/schedule/evaluate.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/schedule/obstacles.h"
#include "core/schedule/phrases.h"
#include "core/schedule/timed_route.h"

namespace flexvrp {
namespace {

void add_route(const TimedRoute& route, Plan& plan) {
  plan.totals.vehicles += 1;
  for (const auto total : {&Totals::distance, &Totals::duration, &Totals::waiting,
                           &Totals::window_cost, &Totals::travel_time_cost, &Totals::excess_load,
                           &Totals::time_outside_windows, &Totals::time_saved}) {
    plan.totals.*total += route.totals.*total;
  }
  add_costs(route.costs, plan.costs);
}

std::string why_no_times_fit(const Problem& problem, const RouteTerms& terms,
                             const Schedule& schedule) {
  if (schedule.blocked_at == 0) return "may not depart at any time";
  const LegTerms& leg = terms.legs[schedule.blocked_at - 1];
  const bool is_return = schedule.blocked_at == terms.legs.size();
  const std::string where =
      is_return || !leg.to ? "its end" : fmt::format("stop {}", problem.id(*leg.to));
  const Piecewise& allowed = terms.window_costs[schedule.blocked_at];
  if (allowed.empty() || schedule.earliest_arrival == infinity ||
      schedule.earliest_arrival <= allowed.back().to) {
    return fmt::format("cannot reach {} at an allowed time", where);
  }
  return fmt::format("reaches {} at {} at the earliest, but {} at {}", where,
                     time_text(problem, terms.origin + schedule.earliest_arrival),
                     is_return ? "the shift ends" : "it closes",
                     time_text(problem, terms.origin + allowed.back().to));
}

void check_route(const Problem& problem, const TimedRoute& route, const RouteTerms& terms,
                 const Schedule& schedule, std::size_t number, std::vector<Violation>& out) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  const auto report = [&](const char* rule, const std::string& what) {
    out.push_back({rule, fmt::format("route {} ({}) {}", number, vehicle.id, what)});
  };
  const std::vector<double>& load = route.visits.back().load;
  for (std::size_t dimension = 0; dimension < vehicle.capacity.size(); ++dimension) {
    if (!problem.weights.excess_load && load[dimension] > vehicle.capacity[dimension] + tolerance) {
      report("capacity",
             fmt::format("carries {}, above its capacity of {}{}", short_number(load[dimension]),
                         short_number(vehicle.capacity[dimension]),
                         dimension_text(dimension, load.size())));
    }
  }
  for (const Visit& visit : route.visits) {
    const Stop& stop = problem.stop(visit.stop);
    if (const std::string* skill = missing_skill(vehicle, stop)) {
      report("skills", fmt::format("lacks the skill {} for stop {}", *skill, stop.id));
    }
  }
  for (const LegTerms& leg : terms.legs) {
    if (!leg.has_road() && leg.to) {
      report("road",
             fmt::format("has no road from {} to {}", problem.id(leg.from), problem.id(*leg.to)));
    }
  }
  if (route.totals.distance > vehicle.max_distance + tolerance) {
    report("max_distance",
           fmt::format("drives {}, above its limit of {}", short_number(route.totals.distance),
                       short_number(vehicle.max_distance)));
  }
  const bool blocked_by_road =
      schedule.blocked_at > 0 && !terms.legs[schedule.blocked_at - 1].has_road();
  if (schedule.times.empty() && !blocked_by_road) {
    report("time", why_no_times_fit(problem, terms, schedule));
  }
}

void check_fleet(const Problem& problem, Plan& plan) {
  std::vector<int> used(problem.vehicles.size());
  for (const TimedRoute& route : plan.routes) ++used[route.vehicle.value];
  for (std::size_t type = 0; type < used.size(); ++type) {
    const Vehicle& vehicle = problem.vehicles[type];
    if (used[type] <= vehicle.count) continue;
    plan.violations.push_back({"fleet", fmt::format("{} routes use {}, of which there are {}",
                                                    used[type], vehicle.id, vehicle.count)});
  }
}

void check_coverage(const Problem& problem, Plan& plan) {
  std::vector<int> visits(problem.stops.size());
  for (const TimedRoute& route : plan.routes) {
    for (const Visit& visit : route.visits) ++visits[visit.stop.value];
  }
  for (std::size_t index = 0; index < visits.size(); ++index) {
    const Stop& stop = problem.stops[index];
    if (visits[index] > 1) {
      plan.violations.push_back(
          {"duplicate", fmt::format("stop {} is visited {} times", stop.id, visits[index])});
    }
    if (visits[index] > 0) continue;
    plan.unserved.push_back({StopIndex(index), {}});
    plan.costs.skipped += stop.skip_cost.value_or(0);
    if (!stop.skip_cost) {
      plan.violations.push_back({"unserved", fmt::format("stop {} is not served", stop.id)});
    }
  }
}

void explain_unserved(const Problem& problem, Plan& plan) {
  Obstacles obstacles(problem);
  const std::optional<std::string> shortfall = obstacles.fleet_shortfall();
  for (Unserved& entry : plan.unserved) {
    const std::optional<double>& skip_cost = problem.stop(entry.stop).skip_cost;
    if (auto proof = obstacles.against(entry.stop)) {
      entry.reason = std::move(*proof);
    } else if (skip_cost) {
      entry.reason = fmt::format("optional: no place was found for less than its skip cost, {}",
                                 short_number(*skip_cost));
    } else {
      entry.reason = shortfall ? "no place was found: " + *shortfall : "no place was found";
    }
  }
}

}  // namespace

void add_costs(const Costs& route, Costs& plan) {
  for (const auto kind : {&Costs::fixed, &Costs::distance, &Costs::duration, &Costs::window,
                          &Costs::travel_time, &Costs::excess_load}) {
    plan.*kind += route.*kind;
  }
}

TimedRoute RouteEvaluator::time(const Route& route, std::size_t number,
                                std::vector<Violation>& broken) const {
  const RouteTerms terms(*problem_, own_costs_, route);
  const Schedule schedule = best_times(terms);
  TimedRoute timed = timed_route(*problem_, route, terms, schedule, load_dimensions_);
  check_route(*problem_, timed, terms, schedule, number, broken);
  return timed;
}

Plan evaluate(const Problem& problem, const Routes& routes) {
  Plan plan;
  const RouteEvaluator evaluator(problem);
  for (const Route& route : routes) {
    if (route.stops.empty()) continue;
    plan.routes.push_back(evaluator.time(route, plan.routes.size() + 1, plan.violations));
    add_route(plan.routes.back(), plan);
  }
  check_fleet(problem, plan);
  check_coverage(problem, plan);
  plan.cost = plan.costs.total();
  plan.feasible = plan.violations.empty();
  if (!plan.unserved.empty()) explain_unserved(problem, plan);
  return plan;
}

}  // namespace flexvrp
