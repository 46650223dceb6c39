#pragma once

#include <algorithm>
#include <vector>

#include "core/search/rebuild/best_place.h"
#include "core/search/rebuild/route_scanner.h"

namespace flexvrp {

/// Of a vehicle's docks, the one with the shortest way to a stop and back.
[[nodiscard]] inline Node nearest_dock(const CompiledProblem& problem, int vehicle, Node stop) {
  const std::vector<Node>& docks = problem.vehicles[vehicle].docks;
  if (docks.size() == 1) return docks.front();
  const Network& roads = problem.roads(vehicle);
  return std::ranges::min(docks, {}, [&](Node dock) {
    return std::min(roads.road(dock, stop).distance, double{float_infinity}) +
           std::min(roads.road(stop, dock).distance, double{float_infinity});
  });
}

/// The places of one stop in a problem with goods: in a trip as it is, or beside a new reload.
template <Timing T>
class TripPlaces {
 public:
  TripPlaces(const SearchSpace& space, Evaluator<T>& evaluator, const RouteScanner& scanner,
             BestPlace<T>& best)
      : problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        outlines_(&evaluator.rules().outlines()),
        scanner_(&scanner),
        best_(&best),
        dock_bounds_(space.most_positions() + WorkingRoute::padding) {}

  /// Raises a route's scanned bounds by what loads and releases cost, unless a reload is cheaper.
  void refine(const Prospect& prospect, ScanRoute& scanned, Node stop, float warp_price,
              double horizon) {
    const WorkingRoute& route = *scanned.route;
    const Outline& outline = outlines_->of(prospect.route);
    const bool may_reload = can_add_dock(route, outline);
    if (may_reload && !evaluator_->trusts_estimates) {
      std::fill_n(scanned.bounds, route.last(), scanned.least = -float_infinity);
      return;
    }
    const double room = horizon - prospect.offset;
    if (scanned.least >= room) return;
    bool has_dock_bounds = false;
    scanned.least = std::numeric_limits<float>::infinity();
    for (int leg = 0; leg < route.last(); ++leg) {
      float& bound = scanned.bounds[leg];
      const double more = bound < room ? for_goods(prospect, outline, leg, stop) : 0;
      if (more > 0) {
        auto raised = static_cast<float>(bound + (more * (1 - float_margin)));
        if (may_reload) {
          if (!std::exchange(has_dock_bounds, true)) scan_dock(scanned, stop, warp_price);
          raised = std::min(raised, std::max(bound, dock_bounds_[leg]));
        }
        bound = raised;
      }
      scanned.least = std::min(scanned.least, bound);
    }
  }

  void try_leg(const Prospect& prospect, int leg, Node stop) {
    const WorkingRoute& route = plan_->route(prospect.route);
    const Outline& outline = outlines_->of(prospect.route);
    const Detour detour = route.detour(*problem_, leg, stop);
    const double excess = outlines_->excess_with(prospect.route, outline, leg, stop);
    const double warp = warp_with(route, outline, leg, detour);
    const double unloaded = prospect.untimed - prospect.for_load;
    const double for_load = excess > 0 ? evaluator_->prices.excess * excess : 0;
    if (unloaded + for_load +
                for_driving(route, leg, detour.in.distance + detour.out.distance, warp) <
            best_->to_beat() ||
        detour.missing_roads > 0) {
      best_->try_stop(prospect, leg, detour);
    }
    if (!can_add_dock(route, outline)) return;
    if (!evaluator_->trusts_estimates) {
      for (const Node dock : problem_->vehicles[route.vehicle()].docks) {
        best_->try_several(prospect, {{leg, dock}, {leg, stop}});
        best_->try_several(prospect, {{leg, stop}, {leg, dock}});
      }
    } else if (excess > 0 || (problem_->goods.has_releases && warp > tolerance)) {
      try_with_dock(prospect, outline, leg, detour);
    }
  }

  [[nodiscard]] bool can_add_dock(const WorkingRoute& route, const Outline& outline) const {
    return outline.docks < problem_->vehicles[route.vehicle()].max_reloads && !route.empty();
  }

 private:
  /// What the stop's trip would pay for load and releases, beyond what the offer has.
  [[nodiscard]] double for_goods(const Prospect& prospect, const Outline& outline, int leg,
                                 Node stop) const {
    const double excess = outlines_->excess_with(prospect.route, outline, leg, stop);
    double cost = excess > 0 ? (evaluator_->prices.excess * excess) - prospect.for_load : 0;
    if (problem_->goods.has_releases && Evaluator<T>::is_hard) {
      const double held_back =
          problem_->goods.releases[stop] - outline.tails[outline.trip_starts[leg]].time;
      if (held_back > tolerance) cost += evaluator_->warp_price() * held_back;
    }
    return std::min(cost, double{float_infinity});
  }

  void scan_dock(ScanRoute scanned, Node stop, float warp_price) {
    scanned.bounds = dock_bounds_.data();
    scanner_->scan_one(scanned, nearest_dock(*problem_, scanned.route->vehicle(), stop),
                       warp_price);
  }

  [[nodiscard]] double for_driving(const WorkingRoute& route, int leg, double distance,
                                   double warp) const {
    return (problem_->vehicles[route.vehicle()].distance_price *
            (distance - route.leg(leg).distance)) +
           (warp > tolerance ? evaluator_->warp_price() * warp : 0) - shortcut_gain(route);
  }

  /// With single hard windows the pay is no part of the penalty, and a shortcut may lower it.
  [[nodiscard]] double shortcut_gain(const WorkingRoute& route) const {
    if (evaluator_->trusts_estimates || !Evaluator<T>::is_hard) return 0;
    return problem_->vehicles[route.vehicle()].day.pay(route.costs.duration + 1);
  }

  /// The head that ends at a position, if its trip waits for the stop's release too.
  [[nodiscard]] Warp head_for(const WorkingRoute& route, const Outline& outline, int position,
                              Node stop) const {
    if (!problem_->goods.has_releases) return route.head(position);
    const RelaxedPlace* places = problem_->relaxation.places.data();
    const int first = outline.trip_starts[position];
    const double leaves = problem_->goods.releases[stop] + places[route.node(first)].service;
    if (leaves <= outline.heads[first].time) return outline.heads[position];
    Warp head{leaves, outline.heads[first].warp};
    if (first == 0) {
      RelaxedPlace departure = problem_->relaxation.shifts[route.vehicle()].departure;
      departure.open = problem_->goods.releases[stop];
      head = Warp{-infinity, head.warp}.then(0, departure);
    }
    for (int leg = first; leg < position; ++leg) {
      head = head.then(route.leg(leg).drive, places[route.node(leg + 1)]);
    }
    return head;
  }

  [[nodiscard]] Warp tail_from(const WorkingRoute& route, const Outline& outline,
                               int position) const {
    return problem_->goods.has_releases ? outline.tails[position] : route.tail(position);
  }

  [[nodiscard]] double warp_with(const WorkingRoute& route, const Outline& outline, int leg,
                                 const Detour& detour) const {
    const Warp head = head_for(route, outline, leg, detour.stop)
                          .then(detour.in.drive, problem_->relaxation.places[detour.stop]);
    return Warp::join(head, detour.out.drive, tail_from(route, outline, leg + 1));
  }

  /// The estimates leave out the loads, and take the trip that is cut in two to start as before.
  void try_with_dock(const Prospect& prospect, const Outline& outline, int leg,
                     const Detour& detour) {
    const WorkingRoute& route = plan_->route(prospect.route);
    const Node stop = detour.stop;
    const Node dock = nearest_dock(*problem_, route.vehicle(), stop);
    const Node before = route.node(leg);
    const Node after = route.node(leg + 1);
    const RelaxedPlace& place = problem_->relaxation.places[stop];
    RelaxedPlace reload = problem_->relaxation.places[dock];
    const Warp tail = tail_from(route, outline, leg + 1);
    int missing = 0;
    const auto road = [&](Node from, Node to) {
      return route.relaxed_road(*problem_, from, to, missing);
    };
    const auto is_promising = [&](double distance, double warp) {
      return std::exchange(missing, 0) == 0 &&
             prospect.untimed + for_driving(route, leg, distance, warp) < best_->to_beat();
    };
    if (leg + 1 < route.last() && !problem_->is_dock(after)) {
      const Road back = road(stop, dock);
      const Road out = road(dock, after);
      const Warp head =
          head_for(route, outline, leg, stop).then(detour.in.drive, place).then(back.drive, reload);
      if (is_promising(detour.in.distance + back.distance + out.distance,
                       Warp::join(head, out.drive, tail))) {
        best_->try_several(prospect, {{leg, stop}, {leg, dock}});
      }
    }
    if (leg > 0 && !problem_->is_dock(before) && after != dock) {
      const Road back = road(before, dock);
      const Road out = road(dock, stop);
      reload.open = std::max(reload.open, problem_->goods.releases[stop]);
      const Warp head =
          head_for(route, outline, leg, dock).then(back.drive, reload).then(out.drive, place);
      if (is_promising(back.distance + out.distance + detour.out.distance,
                       Warp::join(head, detour.out.drive, tail))) {
        best_->try_several(prospect, {{leg, dock}, {leg, stop}});
      }
    }
  }

  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Outlines* outlines_;
  const RouteScanner* scanner_;
  BestPlace<T>* best_;
  std::vector<float> dock_bounds_;
};

}  // namespace flexvrp
