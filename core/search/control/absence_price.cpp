#include "core/search/control/absence_price.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace flexvrp {

AbsencePrice first_absence_price(const SearchSpace& space, const WorkingPlan& plan,
                                 std::span<const Node> stops, bool is_dissolving) {
  const CompiledProblem& problem = space.problem;
  double cost = plan.costs().base;
  std::vector<double> capacity(problem.dimensions);
  for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) {
    if (plan.route(id).empty()) continue;
    const CompiledVehicle& vehicle = problem.vehicles[plan.route(id).vehicle()];
    cost -= vehicle.fixed_cost;
    for (std::size_t each = 0; each < capacity.size(); ++each)
      capacity[each] += vehicle.most.demand[each];
  }
  const double mean = space.parameters.absence_price *
                      std::max(space.cost_scale, cost / std::max(1, plan.stops_served()));

  // Most vehicles are easy to save, and the next should not have to wait.
  if (is_dissolving) return {3 * mean};

  AbsencePrice price{mean};
  for (std::size_t each = 0; each < capacity.size(); ++each) {
    double demand = 0;
    for (const Node stop : stops)
      demand += problem.skip_cost[stop] == infinity ? problem.demand(stop)[each] : 0;
    if (demand <= 0 || capacity[each] <= 0) continue;
    // A fleet that is far too small serves the most stops by leaving out the heavy ones.
    const double fullness = std::min(demand / capacity[each], capacity[each] / demand);
    const double by_demand = 0.9 * std::pow(fullness, 200) * mean;
    if (mean - by_demand < price.flat)
      price = {mean - by_demand, by_demand * static_cast<double>(stops.size()) / demand, each};
  }
  return price;
}

}  // namespace flexvrp
