#pragma once

#include <algorithm>
#include <vector>

#include "core/search/rebuild/best_place.h"
#include "core/search/rebuild/route_scanner.h"

namespace flexvrp {

/// Of a vehicle's reloads, the one with the shortest way to a stop and back.
[[nodiscard]] inline Node nearest_reload(const CompiledProblem& problem, int vehicle, Node stop) {
  const std::vector<Node>& reloads = problem.vehicles[vehicle].reloads;
  if (reloads.size() == 1) return reloads.front();
  const Network& roads = problem.roads(vehicle);
  return std::ranges::min(reloads, {}, [&](Node reload) {
    return std::min(roads.road(reload, stop).distance, double{float_infinity}) +
           std::min(roads.road(stop, reload).distance, double{float_infinity});
  });
}

/// The places of one stop where trips matter: in a trip as it is, or beside a new reload.
template <Timing T>
class TripPlaces {
 public:
  TripPlaces(const SearchSpace& space, Evaluator<T>& evaluator, const RouteScanner& scanner,
             BestPlace<T>& best)
      : problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        rules_(&evaluator.rules()),
        scanner_(&scanner),
        best_(&best),
        reload_bounds_(space.most_positions() + WorkingRoute::padding),
        legs_(space.problem.sees_trips ? reload_bounds_.size() : 0),
        weights_(legs_.size()),
        more_(legs_.size()) {}

  /// Raises a route's scanned bounds by what its trips' loads and openings cost, unless a reload is
  /// cheaper.
  void refine(const Prospect& prospect, ScanRoute& scanned, Node stop, float warp_price,
              double horizon) {
    const WorkingRoute& route = *scanned.route;
    const bool may_reload = may_add_reload(route);
    if (may_reload && !evaluator_->trusts_estimates) {
      std::fill_n(scanned.bounds, route.last(), scanned.least = -float_infinity);
      return;
    }
    const double room = horizon - prospect.offset;
    if (!(scanned.least < room)) return;
    std::size_t count = 0;
    for (int leg = 0; leg < route.last(); ++leg) {
      legs_[count] = leg;
      count += scanned.bounds[leg] < room ? 1 : 0;
    }
    if (count == 0) return;
    weigh(prospect.route, {legs_.data(), count}, stop);
    double most = 0;
    for (std::size_t each = 0; each < count; ++each) {
      more_[each] = for_trip(prospect, weights_[each].excess, legs_[each], stop);
      most = std::max(most, more_[each]);
    }
    if (most == 0) return;
    if (may_reload) scan_reload(scanned, stop, warp_price);
    for (std::size_t each = 0; each < count; ++each) {
      float& bound = scanned.bounds[legs_[each]];
      const auto raised = static_cast<float>(bound + (more_[each] * (1 - float_margin)));
      bound = may_reload ? std::min(raised, std::max(bound, reload_bounds_[legs_[each]])) : raised;
    }
    float least = std::numeric_limits<float>::infinity();
    for (int leg = 0; leg < route.last(); ++leg) least = std::min(least, scanned.bounds[leg]);
    scanned.least = least;
  }

  void try_leg(const Prospect& prospect, int leg, Node stop) {
    const WorkingRoute& route = plan_->route(prospect.route);
    const Detour detour = route.detour(*problem_, leg, stop);
    const double excess = excess_with(prospect.route, leg, stop);
    const double warp = warp_with(prospect.route, leg, detour);
    const double unloaded = prospect.untimed - prospect.for_load;
    const double for_load = excess > 0 ? evaluator_->prices.excess * excess : 0;
    if (unloaded + for_load +
                for_driving(route, leg, detour.in.distance + detour.out.distance, warp) <
            best_->to_beat() ||
        detour.missing_roads > 0) {
      best_->try_stop(prospect, leg, detour);
    }
    if (!may_add_reload(route)) return;
    if (!evaluator_->trusts_estimates) {
      for (const Node reload : problem_->vehicles[route.vehicle()].reloads) {
        best_->try_several(prospect, {{leg, reload}, {leg, stop}});
        best_->try_several(prospect, {{leg, stop}, {leg, reload}});
      }
    } else if (excess > 0 || (problem_->has_trip_openings() && warp > tolerance)) {
      try_with_reload(prospect, leg, detour);
    }
  }

 private:
  [[nodiscard]] bool may_add_reload(const WorkingRoute& route) const {
    return !route.empty() && has_reload_left(*problem_, route);
  }

  [[nodiscard, gnu::flatten]] double excess_with(RouteId id, int leg, Node stop) const {
    const WorkingRoute& route = plan_->route(id);
    if (problem_->rules.weighs_loads())
      return problem_->rules.with_stop(route.view(), rules_->ends(id), leg, stop).excess;
    return excess_load(route.load(), problem_->demand(stop).data(),
                       problem_->vehicles[route.vehicle()]);
  }

  /// Gives `weights_` the same for each of these legs.
  [[gnu::flatten]] void weigh(RouteId id, std::span<const int> legs, Node stop) {
    const WorkingRoute& route = plan_->route(id);
    if (problem_->rules.weighs_loads()) {
      std::fill_n(weights_.data(), legs.size(), RuleCost{});
      problem_->rules.with_stop(route.view(), rules_->ends(id), legs, stop, weights_.data());
    } else {
      std::fill_n(weights_.data(), legs.size(), RuleCost{.excess = excess_with(id, 0, stop)});
    }
  }

  /// What the stop's trip would pay for its load and its opening, beyond what the offer has.
  [[nodiscard]] double for_trip(const Prospect& prospect, double excess, int leg, Node stop) const {
    // An infinite price would make no number of no excess.
    const double price = std::min(evaluator_->prices.excess, double{float_infinity} / tolerance);
    double cost = std::max(0.0, (price * excess) - prospect.for_load);
    if (problem_->has_trip_openings() && Evaluator<T>::is_hard) {
      const TimedEnds& ends = rules_->timed_ends(prospect.route);
      const double held_back =
          problem_->trip_openings[stop] - ends.tails[ends.trip_starts[leg]].time;
      if (held_back > tolerance) cost += evaluator_->warp_price() * held_back;
    }
    return std::min(cost, double{float_infinity});
  }

  void scan_reload(ScanRoute scanned, Node stop, float warp_price) {
    scanned.bounds = reload_bounds_.data();
    scanner_->scan_one(scanned, nearest_reload(*problem_, scanned.route->vehicle(), stop),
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

  /// The head that ends at a position, if its trip waits for the stop's opening too.
  [[nodiscard]] Warp head_for(RouteId id, int position, Node stop) const {
    const WorkingRoute& route = plan_->route(id);
    if (!problem_->has_trip_openings()) return route.head(position);
    const TimedEnds& ends = rules_->timed_ends(id);
    const RelaxedPlace* places = problem_->relaxation.places.data();
    const int first = ends.trip_starts[position];
    const double leaves = problem_->trip_openings[stop] + places[route.node(first)].service;
    if (leaves <= ends.heads[first].time) return ends.heads[position];
    Warp head{leaves, ends.heads[first].warp};
    if (first == 0) {
      RelaxedPlace departure = problem_->relaxation.shifts[route.vehicle()].departure;
      departure.open = problem_->trip_openings[stop];
      head = Warp{-infinity, head.warp}.then(0, departure);
    }
    for (int leg = first; leg < position; ++leg) {
      head = head.then(route.leg(leg).drive, places[route.node(leg + 1)]);
    }
    return head;
  }

  [[nodiscard]] Warp tail_from(RouteId id, int position) const {
    return problem_->has_trip_openings() ? rules_->timed_ends(id).tails[position]
                                         : plan_->route(id).tail(position);
  }

  [[nodiscard]] double warp_with(RouteId id, int leg, const Detour& detour) const {
    const Warp head = head_for(id, leg, detour.stop)
                          .then(detour.in.drive, problem_->relaxation.places[detour.stop]);
    return Warp::join(head, detour.out.drive, tail_from(id, leg + 1));
  }

  /// The estimates leave out the loads, and take the trip that is cut in two to start as before.
  void try_with_reload(const Prospect& prospect, int leg, const Detour& detour) {
    const WorkingRoute& route = plan_->route(prospect.route);
    const Node stop = detour.stop;
    const Node reload = nearest_reload(*problem_, route.vehicle(), stop);
    const Node before = route.node(leg);
    const Node after = route.node(leg + 1);
    const RelaxedPlace& place = problem_->relaxation.places[stop];
    RelaxedPlace at_depot = problem_->relaxation.places[reload];
    const Warp tail = tail_from(prospect.route, leg + 1);
    int missing = 0;
    const auto road = [&](Node from, Node to) {
      return route.relaxed_road(*problem_, from, to, missing);
    };
    const auto is_promising = [&](double distance, double warp) {
      return std::exchange(missing, 0) == 0 &&
             prospect.untimed + for_driving(route, leg, distance, warp) < best_->to_beat();
    };
    if (leg + 1 < route.last() && !problem_->is_reload(after)) {
      const Road back = road(stop, reload);
      const Road out = road(reload, after);
      const Warp head = head_for(prospect.route, leg, stop)
                            .then(detour.in.drive, place)
                            .then(back.drive, at_depot);
      if (is_promising(detour.in.distance + back.distance + out.distance,
                       Warp::join(head, out.drive, tail))) {
        best_->try_several(prospect, {{leg, stop}, {leg, reload}});
      }
    }
    if (leg > 0 && !problem_->is_reload(before) && after != reload) {
      const Road back = road(before, reload);
      const Road out = road(reload, stop);
      if (problem_->has_trip_openings())
        at_depot.open = std::max(at_depot.open, problem_->trip_openings[stop]);
      const Warp head =
          head_for(prospect.route, leg, reload).then(back.drive, at_depot).then(out.drive, place);
      if (is_promising(back.distance + out.distance + detour.out.distance,
                       Warp::join(head, detour.out.drive, tail))) {
        best_->try_several(prospect, {{leg, reload}, {leg, stop}});
      }
    }
  }

  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  RouteRules* rules_;
  const RouteScanner* scanner_;
  BestPlace<T>* best_;
  std::vector<float> reload_bounds_;
  std::vector<int> legs_;  ///< Those that are being refined. The next two lie beside them.
  std::vector<RuleCost> weights_;
  std::vector<double> more_;
};

}  // namespace flexvrp
