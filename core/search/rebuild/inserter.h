#pragma once

#include <algorithm>
#include <vector>

#include "core/model/random.h"
#include "core/search/plan/slot_choices.h"
#include "core/search/rebuild/place_finder.h"
#include "core/search/rebuild/promising_routes.h"
#include "core/search/rebuild/slot_tries.h"

namespace flexvrp {

/// Inserts a stop at its cheapest place, and chooses the routes in which to look for it. With a
/// pair's first stop it inserts the second too.
template <Timing T>
class Inserter {
 public:
  /// With `slots`, it chooses the stop's slot too.
  Inserter(const SearchSpace& space, Evaluator<T>& evaluator, Random& random,
           SlotChoices* slots = nullptr)
      : space_(&space),
        slots_(slots),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        random_(&random),
        finder_(space, evaluator),
        nearby_((2 * space.parameters.neighbours) + 1),
        promising_(space.problem.node_count() * (slots != nullptr ? most_slots : 1)) {
    for (const CompiledVehicle& vehicle : space.problem.vehicles) {
      least_fixed_cost_ = std::min(least_fixed_cost_, vehicle.fixed_cost);
    }
  }

  /// Inserts the stop if that costs less than `limit` and breaks no rule. It tries the routes of
  /// all the stop's neighbours, and if there is no limit and they have no place, all others.
  bool insert(Node stop, double limit) {
    if (has_choice(stop)) [[unlikely]] {
      return accept(quote(stop, limit, true));
    }
    search_widely(stop, limit, promising_[stop]);
    return apply(stop, finder_.best(), finder_.additions());
  }

  /// The same, but it tries only the routes under change and those that were promising.
  bool insert_quickly(Node stop, double limit) {
    if (has_choice(stop)) [[unlikely]] {
      return accept(quote(stop, limit, false));
    }
    search_quickly(stop, limit, promising_[stop]);
    return apply(stop, finder_.best(), finder_.additions());
  }

  /// A place that has been found, and not yet taken.
  struct Quote {
    Node stop = 0;
    Place place{.cost = infinity};  ///< Its cost is with that of the slots.
    Additions additions;
    SlotTry slots;

    [[nodiscard]] bool exists() const { return place.route != no_route; }
  };

  /// What either of those would do.
  [[gnu::noinline]] Quote quote(Node stop, double limit, bool widely) {
    Quote best{stop};
    const auto search = [&](const SlotTry& slots) {
      PromisingRoutes& promising = promising_[(slots.first * space_->problem.node_count()) + stop];
      if (widely) {
        search_widely(stop, limit - slots.price, promising);
      } else {
        search_quickly(stop, limit - slots.price, promising);
      }
      if (finder_.best().route == no_route) return;
      best = {stop, finder_.best(), finder_.additions(), slots};
      limit = best.place.cost += slots.price;
    };
    if (!has_choice(stop)) {
      search({});
      return best;
    }
    const Request request = space_->problem.request(stop);
    for (const SlotTry& each : slot_tries_.list(*slots_, request, *random_)) {
      if (each.price >= limit) break;
      each.apply(*slots_, request);
      search(each);
    }
    return best;
  }

  /// The plan must be as it was for the quote. False if that has no place.
  bool accept(const Quote& quote) {
    if (has_choice(quote.stop)) quote.slots.apply(*slots_, space_->problem.request(quote.stop));
    return apply(quote.stop, quote.place, quote.additions);
  }

  /// Gives the stop the idle vehicle that serves it for the least, if any does.
  [[gnu::noinline]] bool open_cheapest_route(Node stop) {
    finder_.begin(stop, infinity);
    search_with_idle_vehicles(stop);
    return apply(stop, finder_.best(), finder_.additions());
  }

  /// Gives the stop an idle vehicle of a random type, if that breaks no rule.
  [[gnu::noinline]] bool open_route(Node stop) {
    const int vehicle = random_->below(plan_->vehicle_types());
    if (!plan_->can_open(vehicle)) return false;
    finder_.begin(stop, infinity);
    finder_.offer_any(WorkingPlan::idle_route(vehicle));
    finder_.search();
    return apply(stop, finder_.best(), finder_.additions());
  }

  /// Starts to load what inserting the stop reads first.
  void prefetch(Node stop) const {
    __builtin_prefetch(&promising_[stop]);
    __builtin_prefetch(&space_->scan_stop(0, stop));
    __builtin_prefetch(&space_->scan_stop(0, stop).times);
    __builtin_prefetch(&space_->remoteness[stop]);
  }

  /// Inserts the stop at a random place among those that break the fewest rules, for later stops to
  /// mend. What no later stop can mend, such as an overload, is still ruled out.
  [[gnu::noinline]] bool force(Node stop) {
    Place best{.cost = infinity};
    Additions chosen;
    for (RouteId id = WorkingPlan::idle_route(0); id < plan_->end_route(); ++id) {
      const WorkingRoute& route = plan_->route(id);
      const bool usable =
          id < plan_->first_route() ? plan_->can_open(route.vehicle()) : !route.empty();
      if (!usable || finder_.load_cost(id, stop) == infinity || random_->chance(0.5)) continue;
      const Additions additions = forced_additions(route, stop);
      Itinerary& itinerary = evaluator_->rules().itinerary();
      itinerary.assign(route, additions);
      const RouteCost costs = evaluator_->costs_of(itinerary, infinity);
      const double rank = evaluator_->prices.faults(costs - route.costs) + random_->unit();
      if (rank >= best.cost) continue;
      best = {id, BestPlace<T>::several, rank, {}, costs};
      chosen = additions;
    }
    return apply(stop, best, chosen);
  }

 private:
  [[gnu::always_inline]] void offer_if_used(RouteId id) {
    if (!plan_->route(id).empty()) finder_.offer(id);
  }

  void search_widely(Node stop, double limit, PromisingRoutes& promising) {
    finder_.begin(stop, limit);
    if (searches_company_route(stop)) return;
    try_nearby_routes(stop, promising);
    if (finder_.best().route == no_route && limit == infinity) {
      for (RouteId id = plan_->first_route(); id < plan_->end_route(); ++id) {
        if (seen_at_[id] != visit_) offer_if_used(id);
      }
    }
    search_with_idle_vehicles(stop);
  }

  void search_quickly(Node stop, double limit, const PromisingRoutes& promising) {
    finder_.begin(stop, limit);
    if (searches_company_route(stop)) return;
    for (const RouteId id : plan_->touched()) offer_if_used(id);
    finder_.search();
    for (const auto& [id, cost] : promising.entries) {
      if (cost >= finder_.horizon()) break;
      if (!plan_->is_touched(id)) offer_if_used(id);
    }
    search_with_idle_vehicles(stop);
  }

  [[nodiscard]] bool has_choice(Node stop) const {
    return Evaluator<T>::is_hard && slots_ != nullptr &&
           (slots_->count(stop) > 1 || slots_->count(space_->problem.partner(stop)) > 1);
  }

  /// True if the stop can go in one route only, since it must share that with others.
  bool searches_company_route(Node stop) {
    const CompiledProblem& problem = space_->problem;
    if (problem.companies.empty()) [[likely]] {
      return false;
    }
    for (const Node end : {stop, problem.partner(stop)}) {
      for (const int number : problem.companies_of(end)) {
        for (const Node other : problem.companies[number]) {
          if (plan_->route_of(other) == no_route) continue;
          finder_.offer_any(plan_->route_of(other));
          finder_.search();
          return true;
        }
      }
    }
    return false;
  }

  void search_with_idle_vehicles(Node stop) {
    const int types = least_fixed_cost_ < finder_.best().cost ? plan_->vehicle_types() : 0;
    for (int vehicle = 0; vehicle < types; ++vehicle) {
      const CompiledVehicle& type = space_->problem.vehicles[vehicle];
      const double least = type.fixed_cost + (type.distance_price * space_->remoteness[stop]);
      if (plan_->can_open(vehicle) && least < finder_.best().cost) {
        finder_.offer_any(WorkingPlan::idle_route(vehicle));
      }
    }
    finder_.search();
  }

  void try_nearby_routes(Node stop, PromisingRoutes& kept) {
    for (const RouteId id : std::span(nearby_.data(), find_nearby_routes(stop))) finder_.offer(id);
    PromisingRoutes promising;
    finder_.search([&](RouteId id, double least) {
      if (!plan_->is_touched(id)) promising.note(id, least);
    });
    kept = promising;
  }

  /// Lists the routes of the stop's neighbours that may have room, without a branch.
  int find_nearby_routes(Node stop) {
    seen_at_.resize(plan_->end_route());
    const std::uint64_t visit = ++visit_;
    const double demand = space_->problem.demand(stop).front();
    const double affordable_excess = std::max(0.0, finder_.horizon()) / evaluator_->prices.excess;
    const double needed =
        affordable_excess < demand ? demand - affordable_excess - tolerance : -infinity;
    const RouteId* route_ids = plan_->route_ids();
    const double* rooms = plan_->rooms();
    std::uint64_t* seen_at = seen_at_.data();
    RouteId* next = nearby_.data();
    seen_at[no_route] = visit;
    const auto list = [&](RouteId id) {
      *next = id;
      next += static_cast<int>(seen_at[id] != visit) & static_cast<int>(rooms[id] >= needed);
      seen_at[id] = visit;
    };
    const auto neighbours = space_->neighbours(stop, space_->parameters.neighbours);
    if (neighbours.size() + 1 >= space_->stops.size()) {
      for (RouteId id = plan_->first_route(); id < plan_->end_route(); ++id) {
        if (!plan_->route(id).empty()) list(id);
      }
    } else {
      for (const Node neighbour : neighbours) list(route_ids[neighbour]);
      if (space_->problem.is_paired(stop)) {
        const Node delivery = space_->problem.partner(stop);
        for (const Node neighbour :
             space_->neighbours(delivery, static_cast<int>(neighbours.size()))) {
          list(route_ids[neighbour]);
        }
      }
    }
    return static_cast<int>(next - nearby_.data());
  }

  Additions forced_additions(const WorkingRoute& route, Node stop) {
    const int leg = least_broken_leg(route, stop);
    if (!space_->problem.is_paired(stop)) return {{leg, stop}};
    return {{leg, stop}, {random_->between(leg, route.last() - 1), space_->problem.partner(stop)}};
  }

  int least_broken_leg(const WorkingRoute& route, Node stop) {
    int chosen = 0;
    double fewest = infinity;
    for (int leg = 0; leg < route.last(); ++leg) {
      const double missing = route.detour(space_->problem, leg, stop).missing_roads -
                             (route.lacks_road(leg) ? 1 : 0) + random_->unit();
      if (missing < fewest) {
        fewest = missing;
        chosen = leg;
      }
    }
    return chosen;
  }

  bool apply(Node stop, const Place& place, const Additions& additions) {
    if (place.route == no_route) return false;
    if (Evaluator<T>::is_hard && slots_ != nullptr) [[unlikely]] {
      slots_->pay_for(stop);
      slots_->pay_for(space_->problem.partner(stop));
    }
    const RouteId id = plan_->usable(place.route);
    if (place.leg == BestPlace<T>::several) [[unlikely]] {
      insert_several(id, additions);
    } else {
      plan_->insert(id, place.leg, place.detour);
    }
    plan_->set_costs(id, place.costs);
    return true;
  }

  [[gnu::noinline]] void insert_several(RouteId id, const Additions& additions) {
    for (int before = 0; const auto& [leg, node] : additions.entries()) {
      const int moved_leg = leg + before++;
      plan_->insert(id, moved_leg, plan_->route(id).detour(space_->problem, moved_leg, node));
    }
  }

  const SearchSpace* space_;
  SlotChoices* slots_;
  SlotTries slot_tries_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Random* random_;
  PlaceFinder<T> finder_;
  std::vector<RouteId> nearby_;
  std::vector<PromisingRoutes> promising_;  ///< By slot, then node.
  std::vector<std::uint64_t> seen_at_;      ///< By route: the last visit that listed it.
  std::uint64_t visit_ = 0;
  double least_fixed_cost_ = infinity;
};

}  // namespace flexvrp
