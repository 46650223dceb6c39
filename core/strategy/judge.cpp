#include "core/strategy/judge.h"

#include <algorithm>

#include "core/schedule/functions/leeway.h"

namespace flexvrp {
namespace {

/// Room for the routes of all elites and as many again while plans are small enough to breed, for a
/// few larger plans, and for little more than one huge one. A coordinator has thousands of judges.
std::size_t most_stops_remembered(std::size_t stops) {
  constexpr std::size_t small_plans = 32;
  constexpr std::size_t small = 200;
  constexpr std::size_t large_plans = 4;
  constexpr std::size_t huge = 100'000;
  return std::max(small_plans * std::min(stops, small),
                  std::min(large_plans * stops, huge + stops));
}

}  // namespace

bool in_range(const Problem& problem, const Routes& routes) {
  return std::ranges::all_of(routes, [&](const Route& route) {
    return route.vehicle.value < problem.vehicles.size() &&
           std::ranges::all_of(
               route.stops, [&](StopIndex stop) { return stop.value < problem.stops.size(); }) &&
           std::ranges::is_sorted(route.reloads, {}, &Reload::after) &&
           std::ranges::all_of(
               route.reloads,
               [&](const Reload& reload) {
                 return reload.depot.value < problem.depots.size() &&
                        reload.after <= route.stops.size();
               });
  });
}

std::size_t Judge::RouteHash::operator()(const Route& route) const {
  constexpr std::size_t prime = 1'000'003;
  std::size_t hash = route.vehicle.value;
  for (const StopIndex stop : route.stops) hash = (hash * prime) + stop.value + 1;
  for (const Reload& reload : route.reloads) hash = (hash * prime) + reload.after;
  return hash;
}

const Costs* Judge::costs_of(const Route& route) {
  if (const auto known = valid_routes_.find(route); known != valid_routes_.end()) {
    return &known->second;
  }
  std::vector<Violation> broken;
  const TimedRoute timed = evaluator_.time(route, 1, broken);
  has_approximated_ =
      has_approximated_ || timed.approximate_times || timed.return_time > large_number;
  if (!broken.empty()) return nullptr;
  if (stops_remembered_ > most_stops_remembered(problem_->stops.size())) {
    valid_routes_.clear();
    stops_remembered_ = 0;
  }
  stops_remembered_ += route.stops.size();
  return &valid_routes_.emplace(route, timed.costs).first->second;
}

Score Judge::without(StopIndex stop) const {
  if (const std::optional<double> skip_cost = shipments_.skip_cost(stop))
    return {.cost = *skip_cost};
  return {.priority = problem_->stop(stop).priority, .unserved = 1};
}

std::optional<Score> Judge::score(const Routes& routes) {
  if (!in_range(*problem_, routes)) return std::nullopt;
  std::vector<bool> is_served(problem_->stops.size());
  std::vector<int> used(problem_->vehicles.size());
  Score score{};
  Costs costs;
  for (const Route& route : routes) {
    if (route.stops.empty()) continue;
    if (++used[route.vehicle.value] > problem_->vehicle(route.vehicle).count) return std::nullopt;
    for (const StopIndex stop : route.stops) {
      if (is_served[stop.value]) return std::nullopt;
      is_served[stop.value] = true;
    }
    const Costs* route_costs = costs_of(route);
    if (route_costs == nullptr) return std::nullopt;
    add_costs(*route_costs, costs);
    if (problem_->objective == Objective::fleet) ++score.fleet;
  }
  for (std::size_t stop = 0; stop < is_served.size(); ++stop) {
    if (is_served[stop]) continue;
    const Score loss = without(StopIndex(stop));
    costs.skipped += loss.cost;
    score.unserved += loss.unserved;
    score.priority += loss.priority;
  }
  score.cost = costs.total();
  return score;
}

}  // namespace flexvrp
