#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/search/control/pace.h"
#include "core/search/search_state.h"
#include "core/search/tour/exchange_chains.h"

namespace flexvrp {

/// About how many iterations of an annealing take as long as one kick.
inline constexpr double tour_slowdown = 5;

/// The share of a search that should go to the order within its routes. It grows with their length.
template <Timing T>
[[nodiscard]] double tour_share(const SearchState<T>& search) {
  constexpr double short_route = 100;
  constexpr double most = 0.8;
  const SearchSpace& space = search.space;
  const int routes = search.plan.vehicles_used();
  if (!space.orders_by_length || routes == 0) return 0;
  const double length = static_cast<double>(search.plan.stops_served()) / routes;
  const bool is_all_order =
      routes == 1 && search.plan.vehicle_types() == 1 && !space.has_optional_stops &&
      !space.problem.has_options() && space.problem.rules.can_join_all() &&
      !search.evaluator.shares.are_priced() && search.unserved.empty() && !search.breaks_rules() &&
      (search.plan.idle_vehicles(0) == 0 || !space.problem.network.has_matrix());
  if (is_all_order && length > space.parameters.most_bred_stops) return 1;
  return std::clamp((length - short_route) / space.parameters.tour_stops, 0.0, most);
}

/// Reorders each route of the best plan for a share of the allowance. Returns the number of kicks.
template <Timing T>
std::uint64_t improve_tours(SearchState<T>& search, const Pace& pace, const Report& report) {
  constexpr int fewest_stops = 8;
  WorkingPlan& plan = search.plan;
  search.evaluator.prices = search.evaluator.true_prices();
  if (search.best.exists()) search.return_to_best();
  const double temperature = search.space.parameters.kick_tolerance * search.space.cost_scale;
  std::uint64_t done = 0;
  std::vector<RouteId> routes;
  double stops = 0;
  for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) {
    if (plan.route(id).stop_count() < fewest_stops) continue;
    routes.push_back(id);
    stops += plan.route(id).stop_count();
  }
  for (double reached = 0; const RouteId id : routes) {
    if (pace.finished(done)) break;
    reached += plan.route(id).stop_count();
    ExchangeChains chains(search.space, plan.route(id).view(), search.random);
    while (!pace.interrupted() && chains.descend_a_step()) {
    }
    for (; !pace.finished(done) && pace.progress(done) * stops < reached; ++done) {
      chains.kick(temperature * (1 - pace.progress(done)) * search.random.unit());
    }
    plan.splice(id, 1, plan.route(id).last(), chains.stops());
    search.evaluator.reprice(id, 0);
    // The chains know only the length.
    if (search.evaluator.prices.cost(plan.change()) < 0) {
      search.commit_if_sound({});
    } else {
      plan.undo();
    }
    report(done);
  }
  return done;
}

}  // namespace flexvrp
