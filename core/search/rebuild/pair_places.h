#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "core/search/rebuild/trip_places.h"

namespace flexvrp {

/// The places of a pair's two stops. A scan for each bounds the pairs of legs; from a promising
/// leg for the pickup, the head grows stop by stop for as long as load and time allow.
template <Timing T>
class PairPlaces {
 public:
  PairPlaces(const SearchSpace& space, Evaluator<T>& evaluator, const RouteScanner& scanner,
             BestPlace<T>& best)
      : problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        rules_(&evaluator.rules()),
        scanner_(&scanner),
        best_(&best) {}

  /// Turns the bounds for the pickup alone into those for the pair. `for_delivery` has room for as
  /// many, and try_leg() reads it.
  void refine(const Prospect& prospect, ScanRoute& scanned, float* for_delivery, Node pickup,
              float warp_price, double horizon) {
    const WorkingRoute& route = *scanned.route;
    if (!evaluator_->trusts_estimates) {
      std::fill_n(scanned.bounds, route.last(), scanned.least = -float_infinity);
      return;
    }
    if (prospect.offset + scanned.least >= horizon) return;
    ScanRoute second = scanned;
    second.bounds = for_delivery;
    second.day = nullptr;
    scanner_->scan_one(second, problem_->partner(pickup), warp_price);
    // Both bounds have the warp that the route has already.
    const float counted_twice =
        std::min(warp_price * static_cast<float>(route.warp()), float_infinity);
    float later = std::numeric_limits<float>::infinity();
    float least = later;
    for (int leg = route.last() - 1; leg >= 0; --leg) {
      const float alone = scanned.bounds[leg];
      scanned.bounds[leg] = std::min(std::max(alone, for_delivery[leg]), alone + later);
      least = std::min(least, scanned.bounds[leg]);
      for_delivery[leg] = std::max(0.0F, for_delivery[leg] - counted_twice);
      later = std::min(later, for_delivery[leg]);
    }
    scanned.least = least;
  }

  void try_leg(const Prospect& prospect, int leg, Node pickup, const float* for_delivery) {
    const Node delivery = problem_->partner(pickup);
    const WorkingRoute& route = plan_->route(prospect.route);
    const bool may_reload = has_reload_left(*problem_, route);
    if (!evaluator_->trusts_estimates) {
      for (int second = leg; second < route.last(); ++second) {
        try_pair(prospect, {leg, pickup}, {second, delivery}, may_reload);
      }
      return;
    }
    const bool tries_reloads = may_reload && (problem_->burdens_trip[pickup] != 0 ||
                                              problem_->burdens_trip[delivery] != 0);
    estimate_legs(prospect, leg, pickup, for_delivery, !tries_reloads);
    while (!options_.empty()) {
      const auto cheapest = std::ranges::min_element(options_);
      if (cheapest->first >= best_->to_beat()) return;
      try_pair(prospect, {leg, pickup}, {cheapest->second, delivery}, tries_reloads);
      *cheapest = options_.back();
      options_.pop_back();
    }
  }

 private:
  using Entry = Additions::Entry;

  void try_pair(const Prospect& prospect, Entry pickup, Entry delivery, bool with_reloads) {
    best_->try_several(prospect, {pickup, delivery});
    if (!with_reloads) return;
    const int vehicle = plan_->route(prospect.route).vehicle();
    for (const Node reload : problem_->vehicles[vehicle].reloads) {
      if (evaluator_->trusts_estimates && reload != nearest_reload(*problem_, vehicle, pickup.node))
        continue;
      best_->try_several(prospect, {{pickup.leg, reload}, pickup, delivery});
      best_->try_several(prospect, {pickup, {pickup.leg, reload}, delivery});
      if (pickup.leg != delivery.leg)
        best_->try_several(prospect, {pickup, {delivery.leg, reload}, delivery});
      best_->try_several(prospect, {pickup, delivery, {delivery.leg, reload}});
    }
  }

  /// Lists the delivery's legs that may beat the best place.
  [[gnu::flatten]] void estimate_legs(const Prospect& prospect, int first, Node pickup,
                                      const float* for_delivery, bool counts_load) {
    const WorkingRoute& route = plan_->route(prospect.route);
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const RelaxedPlace* places = problem_->relaxation.places.data();
    const Node delivery = problem_->partner(pickup);
    const double to_beat = best_->to_beat();
    const double warp_price = evaluator_->warp_price();
    const auto for_warp = [&](double warp) { return warp > tolerance ? warp_price * warp : 0; };
    const double idle = route.costs.duration - route.busy();
    const auto for_work = [&](double more) {
      return vehicle.day.wage * (Evaluator<T>::is_hard ? std::max(0.0, more - idle) : more);
    };
    options_.clear();
    auto ends = rules_->ends(prospect.route);
    double excess = route.costs.excess;

    int missing = 0;
    const Road in = route.relaxed_road(*problem_, route.node(first), pickup, missing);
    if (missing > 0) return;
    Warp head = route.head(first).then(in.drive, places[pickup]);
    Node edge = pickup;
    // What the route gains up to the head's edge, less the leg that the delivery replaces.
    Road more{
        in.distance - route.leg(first).distance,
        in.drive - route.leg(first).drive + places[pickup].service + places[delivery].service};
    double for_pickup = -infinity;
    // What is left of the longest ride, when the vehicle leaves the head's edge.
    double ride_left = problem_->has_ties()
                           ? problem_->tied[pickup].within + problem_->service[pickup] +
                                 problem_->unhurried[pickup] - places[pickup].service
                           : infinity;
    for (int leg = first; leg < route.last(); ++leg) {
      if (counts_load)
        excess = std::max(
            excess, problem_->rules.carry(route.view(), ends, leg, {pickup, delivery}).excess);
      const double for_load =
          counts_load && excess > tolerance ? evaluator_->prices.excess * excess : 0;
      const double floor = prospect.untimed - prospect.for_load + for_load;
      const double late =
          head.warp + std::max({0.0, head.time - places[delivery].close, -ride_left});
      if (floor + std::max(0.0, for_pickup) + for_warp(late) >= to_beat) return;
      if (floor + for_pickup + for_delivery[leg] < to_beat) {
        const Road there = route.relaxed_road(*problem_, edge, delivery, missing);
        const Road on = route.relaxed_road(*problem_, delivery, route.node(leg + 1), missing);
        const double warp =
            Warp::join(head.then(there.drive, places[delivery]), on.drive, route.tail(leg + 1));
        const double cost =
            floor + for_warp(warp) + for_work(more.drive + there.drive + on.drive) +
            (vehicle.distance_price * (more.distance + there.distance + on.distance));
        if (std::exchange(missing, 0) == 0 && cost < to_beat) options_.emplace_back(cost, leg);
      }
      if (leg + 1 == route.last()) return;
      Road step = route.leg(leg);
      if (leg == first) step = route.relaxed_road(*problem_, pickup, route.node(leg + 1), missing);
      if (missing > 0) return;
      more.distance += step.distance;
      more.drive += step.drive;
      for_pickup = vehicle.distance_price * more.distance;
      more.distance -= route.leg(leg + 1).distance;
      more.drive -= route.leg(leg + 1).drive;
      edge = route.node(leg + 1);
      head = head.then(step.drive, places[edge]);
      ride_left -= step.drive + places[edge].service;
    }
  }

  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  RouteRules* rules_;
  const RouteScanner* scanner_;
  BestPlace<T>* best_;

  std::vector<std::pair<double, int>> options_;  ///< An estimate, and the delivery's leg.
};

}  // namespace flexvrp
