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
           (route.parts.empty() || route.parts.size() == route.stops.size()) &&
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

void Judge::drop_broken_routes(Routes& routes) {
  std::vector<bool> is_lost(problem_->stops.size());
  const auto goes = [&](const Route& route) {
    if (costs_of(route) != nullptr &&
        std::ranges::none_of(route.stops,
                             [&](StopIndex stop) -> bool { return is_lost[stop.value]; }))
      return false;
    for (const StopIndex stop : route.stops) is_lost[stop.value] = true;
    return true;
  };
  while (std::erase_if(routes, goes) > 0) {
  }
}

Score Judge::without(StopIndex stop) const {
  const Omission loss = requests().omission(stop);
  return {.priority = loss.priority, .unserved = loss.is_missed ? 1 : 0, .cost = loss.cost};
}

std::optional<Score> Judge::score(const Routes& routes, const Routes& beside) {
  if (!in_range(*problem_, routes)) return std::nullopt;
  std::vector<bool> is_served(problem_->stops.size());
  std::vector<int> used(problem_->vehicles.size());
  Score score{};
  Costs costs;
  for (const Route& route : routes) {
    if (route.stops.empty()) continue;
    if (++used[route.vehicle.value] > problem_->vehicle(route.vehicle).count) return std::nullopt;
    for (const StopIndex stop : route.stops) {
      if (is_served[stop.value] && !may_have_several_visits(problem_->stop(stop)))
        return std::nullopt;
      is_served[stop.value] = true;
    }
    const Costs* route_costs = costs_of(route);
    if (route_costs == nullptr) return std::nullopt;
    add_costs(*route_costs, costs);
    if (problem_->objective == Objective::fleet) ++score.fleet;
  }
  const CheckedPlan together = checked_plan(routes, beside);
  std::vector<Violation> broken;
  evaluator_.rules().check_plan(together, broken);
  if (!broken.empty()) return std::nullopt;
  for (const Costs& shared : evaluator_.rules().price_plan(together)) add_costs(shared, costs);
  for (const Omission& loss : requests().omissions(is_served)) {
    costs.skipped += loss.cost;
    score.unserved += loss.is_missed ? 1 : 0;
    score.priority += loss.priority;
  }
  score.cost = costs.total();
  return score;
}

}  // namespace flexvrp
