#pragma once

#include <optional>

#include "core/search/search_state.h"
#include "core/search/work_limits.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/partition/set_partition.h"

namespace flexvrp {

/// Looks among the pool's routes for a plan that beats `best`, and keeps only the promising routes
/// in the pool. It changes the search's plan.
template <Timing T>
std::optional<Routes> best_of_pooled_routes(SearchState<T>& search, RoutePool& pool,
                                            const Elite& best) {
  const CompiledProblem& compiled = search.space.problem;

  search.start_from(best.routes);
  if (!search.unserved.required().empty() || compiled.has_divisibles) return std::nullopt;

  std::vector<Node> heads;
  heads.reserve(search.stops.size());
  for (const Node stop : search.stops) heads.push_back(compiled.head(stop));
  std::ranges::sort(heads);
  heads.erase(std::ranges::unique(heads).begin(), heads.end());

  PartitionProblem problem{
      .rows = heads,
      .cost_to_beat = search.evaluator.prices.cost(search.plan.costs()) + search.unserved.cost()};
  std::int64_t fleet = 0;
  for (const CompiledVehicle& vehicle : compiled.vehicles) {
    problem.vehicles.push_back(vehicle.count);
    fleet += vehicle.count;
  }
  problem.most_routes =
      search.fleet.is_objective()
          ? best.score.fleet
          : static_cast<int>(std::min<std::int64_t>(fleet, std::ssize(search.stops)));
  for (const RoutePool::Entry& entry : pool.entries()) {
    problem.columns.push_back({pool.stops(entry), entry.cost, entry.vehicle});
  }
  for (const Node& stop : heads) {
    if (!search.unserved.is_required(stop))
      problem.columns.push_back({{&stop, 1}, search.unserved.skip_cost(stop)});
  }

  Partition found = partition(problem, work_limits::partition_columns, work_limits::partition_work);
  const auto is_skip = [&](int column) { return column >= std::ssize(pool.entries()); };
  Routes routes;
  for (const int column : found.chosen) {
    if (is_skip(column)) continue;
    const RoutePool::Entry& entry = pool.entries()[column];
    write_route(compiled, entry.vehicle, pool.nodes(entry), routes.emplace_back());
  }
  std::erase_if(found.promising, is_skip);
  pool.keep_only(found.promising);
  return found.chosen.empty() ? std::nullopt : std::optional(std::move(routes));
}

}  // namespace flexvrp
