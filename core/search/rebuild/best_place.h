#pragma once

#include "core/search/evaluation/evaluator.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Where a stop would go, what that costs, and the route's cost afterwards.
struct Place {
  RouteId route = no_route;
  int leg = 0;
  double cost = 0;
  Detour detour;
  RouteCost costs;
};

/// A route in which a stop looks for a place.
struct Prospect {
  RouteId route = no_route;
  /// The change in cost if the stop added no distance or work, and the route then had no timing
  /// cost.
  double untimed = 0;
  double offset = 0;        ///< With the scan's bound, a bound on the change in cost.
  double for_load = 0;      ///< The part of those two that is for the least excess load.
  bool is_refined = false;  ///< Its bounds know the trips, or the pair's second stop.
};

/// The cheapest place that has been tried for a stop.
template <Timing T>
class BestPlace {
 public:
  /// What mending a broken rule is worth to an insertion.
  static constexpr double mending_reward = 1e12;
  /// As a place's leg: it takes more than one node, and additions() has them.
  static constexpr int several = -1;

  BestPlace(const SearchSpace& space, Evaluator<T>& evaluator)
      : problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        negligible_(space.parameters.negligible_cost * space.cost_scale) {}

  /// Only places that cost less than `limit` count.
  void reset(double limit) {
    best_.route = no_route;
    best_.cost = std::min(limit, no_limit);
  }

  /// Its route is no_route while there is none.
  [[nodiscard]] const Place& place() const { return best_; }
  [[nodiscard]] const Additions& additions() const { return additions_; }
  /// A place is worth trying only if its bound is below this.
  [[nodiscard]] double to_beat() const {
    return best_.cost - (best_.route == no_route ? 0 : negligible_);
  }

  [[gnu::flatten]] void try_stop(const Prospect& prospect, int leg, const Detour& detour) {
    const WorkingRoute& route = plan_->route(prospect.route);
    const double added = Evaluator<T>::cost_of(problem_->vehicles[route.vehicle()],
                                               route.effort_of(*problem_, leg, detour));
    const RouteCost costs =
        evaluator_->with_stop(prospect.route, leg, detour, ceiling(prospect, added));
    const double cost = cost_of(route, costs);
    if (cost < best_.cost) best_ = {prospect.route, leg, cost, detour, costs};
  }

  void try_several(const Prospect& prospect, const Additions& additions) {
    const WorkingRoute& route = plan_->route(prospect.route);
    Itinerary& itinerary = evaluator_->rules().itinerary();
    itinerary.assign(route, additions);
    const RouteCost costs = costs_of(prospect, itinerary);
    const double cost = cost_of(route, costs);
    if (cost >= best_.cost) return;
    best_ = {prospect.route, several, cost, {}, costs};
    additions_ = additions;
  }

 private:
  /// Above any real cost, and below what the scan gives a forbidden place.
  static constexpr double no_limit = 1e20;

  /// Exact if the route may be the best place, and otherwise too high for that.
  RouteCost costs_of(const Prospect& prospect, const Itinerary& itinerary) {
    const WorkingRoute& route = itinerary.owner();
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    if constexpr (Evaluator<T>::is_hard) {
      RouteRules& rules = evaluator_->rules();
      RouteTotals found = rules.glance_at(itinerary);
      if (vehicle.day.has_pauses() && evaluator_->trusts_estimates &&
          evaluator_->prices.faults(route.costs) == 0) {
        found.day.duration = std::max<double>(found.day.busy, route.costs.duration);
        const RouteCost least = rules.costs_by_warp(route.vehicle(), found);
        if (cost_of(route, least) >= best_.cost) return least;
      }
      rules.add_pauses(route.vehicle(), found);
      return rules.costs_by_warp(route.vehicle(), found);
    } else {
      const double added = Evaluator<T>::cost_of(
          vehicle, {itinerary.length() - route.length(),
                    vehicle.day.wage > 0 ? itinerary.busy() - route.busy() : 0});
      return evaluator_->costs_of(itinerary, ceiling(prospect, added));
    }
  }

  [[nodiscard]] double ceiling(const Prospect& prospect, double for_effort) const {
    return ((best_.cost - prospect.untimed - for_effort) / evaluator_->prices.timing) + tolerance;
  }

  [[nodiscard]] double cost_of(const WorkingRoute& route, const RouteCost& costs) const {
    const Prices& prices = evaluator_->prices;
    const RouteCost change = costs - route.costs;
    const int new_faults = prices.faults(change);
    if (new_faults >= 0 && prices.faults(costs) > 0) return infinity;
    const FairShares& shares = evaluator_->shares;
    const double for_share = shares.are_priced() ? shares.estimate(route.vehicle(), costs.amount) -
                                                       shares.estimate(route)
                                                 : 0;
    return prices.cost(change) + for_share + (mending_reward * new_faults);
  }

  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  double negligible_;
  Place best_;
  Additions additions_;
};

}  // namespace flexvrp
