#include "core/io/calls.h"

#include <algorithm>
#include <set>

namespace flexvrp {

std::vector<Call> calls_of(const Problem& problem, const TimedRoute& route) {
  std::vector<Call> calls;
  auto reload = route.reloads.begin();
  for (std::size_t at = 0; at <= route.visits.size(); ++at) {
    for (; reload != route.reloads.end() && reload->reload.after <= at; ++reload) {
      calls.push_back({.place = Problem::place(reload->reload.depot), .reload = &*reload});
    }
    if (at == route.visits.size()) break;
    calls.push_back({.place = problem.place(route.visits[at].stop), .visit = &route.visits[at]});
  }
  return calls;
}

std::vector<BreakCall> pauses_before(const Problem& problem, const TimedRoute& route,
                                     std::size_t call) {
  std::vector<BreakCall> pauses;
  for (std::size_t at = 0; at < route.breaks.size(); ++at) {
    if (route.breaks[at].leg != call) continue;
    pauses.push_back({route.breaks[at].start, problem.vehicle(route.vehicle).breaks[at].duration});
  }
  return pauses;
}

std::size_t stops_served(const Plan& plan) {
  std::set<StopIndex> served;
  for (const TimedRoute& route : plan.routes) {
    for (const Visit& visit : route.visits) served.insert(visit.stop);
  }
  return served.size();
}

RulesInUse::RulesInUse(const Problem& problem) {
  for (const Vehicle& vehicle : problem.vehicles) {
    overtime = overtime || vehicle.overtime;
    breaks = breaks || !vehicle.breaks.empty();
    reloads = reloads || !vehicle.reloads.at.empty();
  }
  setup = std::ranges::any_of(problem.stops, [](const Stop& stop) { return stop.setup > 0; });
  split = std::ranges::any_of(problem.stops, may_have_several_visits);
  usual =
      std::ranges::any_of(problem.stops, [](const Stop& stop) { return stop.usual.has_value(); });
  balance = problem.balance.has_value();
  goods = reloads || !problem.shipments.empty() ||
          std::ranges::any_of(problem.stops, [](const Stop& stop) { return !stop.pickup.empty(); });
}

}  // namespace flexvrp
