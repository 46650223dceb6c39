#include "core/search/start/first_routes.h"

#include <algorithm>

#include "core/search/start/far_first.h"
#include "core/search/start/savings.h"
#include "core/search/work_limits.h"

namespace flexvrp {
namespace {

double driving_cost(const CompiledProblem& problem, const Routes& routes) {
  double cost = 0;
  for (const Route& route : routes) {
    const CompiledVehicle& vehicle = problem.vehicles[route.vehicle.value];
    const Network& roads = problem.networks[vehicle.network];
    double distance = 0;
    Node last = vehicle.start;
    for (const StopIndex stop : route.stops) {
      distance += roads.road(last, problem.node(stop)).distance;
      last = problem.node(stop);
    }
    distance += roads.road(last, vehicle.end).distance;
    cost += vehicle.fixed_cost + (vehicle.distance_price * distance);
  }
  return cost;
}

}  // namespace

Routes first_routes(const SearchSpace& space, std::span<const Node> stops) {
  // Savings are at their best where no window gives a route a direction.
  if (space.is_reversible) return routes_by_savings(space, stops);
  const auto sample = stops.first(std::min<std::size_t>(stops.size(), work_limits::start_sample));
  const bool savings_win = driving_cost(space.problem, routes_by_savings(space, sample)) <=
                           driving_cost(space.problem, routes_far_first(space, sample));
  return savings_win ? routes_by_savings(space, stops) : routes_far_first(space, stops);
}

}  // namespace flexvrp
