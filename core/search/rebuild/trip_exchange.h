#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/search/evaluation/candidate.h"

namespace flexvrp {

/// Moves a whole trip to another vehicle, or trades it for one of that vehicle's. Stop by stop that
/// would take many steps, each at a loss.
template <Timing T>
class TripExchange {
 public:
  TripExchange(Evaluator<T>& evaluator, Random& random)
      : problem_(&evaluator.plan().problem()),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        random_(&random) {}

  /// Makes the cheapest such change between the trip at a gap and a few routes, if that costs less
  /// than `limit`.
  [[gnu::noinline]] bool at(Cut gap, double limit) {
    constexpr int routes_tried = 3;
    if (plan_->route(gap.route).empty()) return false;
    const Stretch own = trip_at(gap.route, std::max(gap.leg, 1));
    Stretch best;
    for (int tried = 0; tried < routes_tried; ++tried) {
      const RouteId id = random_->between(plan_->first_route(), plan_->end_route() - 1);
      if (id == own.route || plan_->route(id).empty()) continue;
      const auto consider = [&](Stretch other) {
        const double now = route_cost(*evaluator_, own.route) + route_cost(*evaluator_, id);
        double change = cost_with(other, own) - now;
        if (change < limit) change += cost_with(own, other);
        if (change < limit && (!is_whole(own) || !is_whole(other))) {
          limit = change;
          best = other;
        }
      };
      consider({id, 1, 1});
      for (int first = 1; first < plan_->route(id).last();) {
        const Stretch trip = trip_at(id, first);
        consider(trip);
        consider({id, trip.to, trip.to});
        first = trip.to + 1;
      }
    }
    if (best.route == no_route) return false;
    spell_out(own, best, nodes_);
    spell_out(best, own, other_nodes_);
    replace(own.route, nodes_);
    replace(best.route, other_nodes_);
    return true;
  }

 private:
  /// The positions [from, to) of a route.
  struct Stretch {
    RouteId route = no_route;
    int from = 0;
    int to = 0;
  };

  [[nodiscard]] bool is_whole(Stretch stretch) const {
    return stretch.to - stretch.from == plan_->route(stretch.route).stop_count();
  }

  /// At a reload, the trip that it begins.
  [[nodiscard]] Stretch trip_at(RouteId id, int position) const {
    const WorkingRoute& route = plan_->route(id);
    position = std::min(position, route.stop_count());
    int from = problem_->is_reload(route.node(position)) ? position + 1 : position;
    int to = from;
    while (problem_->is_stop(route.node(from - 1))) --from;
    while (problem_->is_stop(route.node(to))) ++to;
    return {id, from, to};
  }

  /// The stops and reloads of `place`'s route with the trip there. False if its vehicle cannot do
  /// that.
  bool spell_out(Stretch place, Stretch trip, std::vector<Node>& out) const {
    const WorkingRoute& route = plan_->route(place.route);
    const std::vector<Node>& reloads = problem_->vehicles[route.vehicle()].reloads;
    const std::span<const Node> stops = plan_->route(trip.route).stops(trip.from, trip.to);
    out.clear();
    for (std::span<const Node> part :
         {route.stops(1, place.from), stops, route.stops(place.to, route.last())}) {
      Node reload = reloads.empty() ? 0 : reloads.front();
      if (!part.empty() && problem_->is_reload(part.back())) part = part.first(part.size() - 1);
      if (!part.empty() && problem_->is_reload(part.front())) {
        reload = part.front();
        part = part.subspan(1);
      }
      if (part.empty()) continue;
      if (!out.empty() && reloads.empty()) return false;
      if (!out.empty()) out.push_back(reload);
      out.insert(out.end(), part.begin(), part.end());
    }
    return std::ranges::all_of(stops,
                               [&](Node stop) { return problem_->allows(route.vehicle(), stop); });
  }

  double cost_with(Stretch place, Stretch trip) {
    if (!spell_out(place, trip, nodes_)) return infinity;
    if (nodes_.empty()) return 0;
    const WorkingRoute& route = plan_->route(place.route);
    Itinerary& itinerary = evaluator_->rules().itinerary();
    itinerary.begin(route, 0);
    for (const Node node : nodes_) itinerary.add(node);
    itinerary.add(route.node(route.last()));
    const RouteCost costs = evaluator_->costs_of(itinerary, infinity);
    return evaluator_->prices.faults(costs) > 0 ? infinity : evaluator_->prices.cost(costs);
  }

  void replace(RouteId id, std::span<const Node> nodes) {
    plan_->splice(id, 1, plan_->route(id).last(), nodes);
    evaluator_->reprice(id, 0);
  }

  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Random* random_;
  std::vector<Node> nodes_;
  std::vector<Node> other_nodes_;
};

}  // namespace flexvrp
