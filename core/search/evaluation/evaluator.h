#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

#include "core/schedule/forms/hard_timing.h"
#include "core/search/parameters.h"
#include "core/search/plan/fair_shares.h"
#include "core/search/plan/working_plan.h"
#include "core/search/walk/route_rules.h"

namespace flexvrp {

/// Exact costs for the routes of a WorkingPlan. It keeps the forward and backward function at every
/// position, and brings them up to date only as far as a question needs: along the route, and up to
/// a ceiling on their values. Without that, their steep flanks would gain pieces with every stop.
template <Timing T>
class Evaluator {
 public:
  using State = T::State;
  /// If so, a route's `timing` is its warp.
  static constexpr bool is_hard = std::is_same_v<T, HardTiming>;

  explicit Evaluator(WorkingPlan& plan, const Parameters& parameters = {})
      : shares(plan),
        plan_(&plan),
        problem_(&plan.problem()),
        timing_(plan.problem()),
        rules_(plan),
        spare_(parameters.ceiling_spare),
        fading_(parameters.ceiling_fading) {
    prices = true_prices();
  }

  /// The problem's own prices, under which hard rules are forbidden.
  [[nodiscard]] Prices true_prices() const {
    return {is_hard ? infinity : 1, problem_->excess_load_price};
  }
  /// What the search pays at least for a unit of warp.
  [[nodiscard]] double warp_price() const {
    return is_hard ? prices.timing : prices.timing * problem_->relaxation.warp_price;
  }
  /// True if a route's warp alone gives its timing.
  [[nodiscard]] bool warp_settles(double warp) const {
    return is_hard || (warp <= tolerance && problem_->relaxation.zero_is_exact);
  }

  /// Some route was too hard to time. Its cost may be too high, and may differ from one way of
  /// asking to another.
  [[nodiscard]] bool has_approximated() const {
    if constexpr (requires { timing_.has_approximated(); }) {
      if (timing_.has_approximated()) return true;
    }
    return rules_.has_approximated();
  }

  [[nodiscard]] WorkingPlan& plan() const { return *plan_; }
  [[nodiscard]] T& timing() { return timing_; }
  [[nodiscard]] RouteRules& rules() { return rules_; }

  /// Makes the route's functions exact at least up to this value.
  void need_up_to(RouteId id, double value) {
    if (value <= ceiling_of(id)) return;
    plan_->freshness(id).forward.forget();
    plan_->freshness(id).backward.forget();
    ceiling_of(id) = spare_ * value;
  }

  /// The function of the head that ends at a position.
  const State& forward(RouteId id, int position) {
    return stored<Direction::forward>(id, position);
  }

  /// The function of the tail that starts at a position. Tails are stored from the route's end, so
  /// that they stay in place when stops come and go before them.
  const State& backward(RouteId id, int position) {
    return stored<Direction::backward>(id, plan_->route(id).last() - position);
  }

  /// Renews a changed route's cost. Joining at the leg `near` the change costs the least.
  void reprice(RouteId id, int near) {
    const WorkingRoute& route = plan_->route(id);
    if (route.empty()) {
      plan_->set_costs(id, {});
      return;
    }
    double timing = route.warp();
    if (route.missing_roads() == 0 && !warp_settles(timing)) {
      timing = exact_up_to(id, infinity, [&] {
        return timing_.join(forward(id, near), leg(route, near), backward(id, near + 1));
      });
    }
    if (problem_->has_long_rules) [[unlikely]] {
      plan_->set_costs(id, under_long_rules(id, timing));
      return;
    }
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const double excess =
        excess_load(route.load(), problem_->demand(vehicle.start).data(), vehicle);
    plan_->set_costs(id, costs_of(vehicle, {route.length(), route.busy()}, timing, excess,
                                  route.missing_roads()));
  }

  /// The route's cost with a stop inserted on one of its legs. A timing cost above `ceiling` may
  /// come out wrong, but stays above it.
  RouteCost with_stop(RouteId id, int leg, const Detour& detour, double ceiling) {
    const WorkingRoute& route = plan_->route(id);
    const auto& [stop, in, out, roads_lacking] = detour;
    const int missing_roads =
        route.missing_roads() + roads_lacking - (route.lacks_road(leg) ? 1 : 0);
    const Warp head = route.head(leg).then(in.drive, problem_->relaxation.places[stop]);
    double timing = Warp::join(head, out.drive, route.tail(leg + 1));
    if (problem_->has_long_rules) [[unlikely]] {
      return under_long_rules(id, leg, detour, timing, missing_roads, ceiling);
    }
    if (missing_roads == 0 && !warp_settles(timing)) {
      timing = stored_timing_with_stop(id, leg, detour, ceiling);
    }
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const Effort more = route.effort_of(*problem_, leg, detour);
    return costs_of(vehicle, {route.length() + more.length, route.busy() + more.busy}, timing,
                    excess_load(route.load(), problem_->demand(stop).data(), vehicle),
                    missing_roads);
  }

  /// The cost of a route that is spelled out. `ceiling` is as above.
  RouteCost costs_of(const Itinerary& route, double ceiling) {
    const RouteTotals found = rules_.inspect(route);
    if (is_hard) return rules_.costs_by_warp(route.vehicle(), found);
    if (guesses && found.missing_roads + found.rules.violations == 0) {
      const double room = ceiling - std::min(0.0F, route.owner().costs.bias);
      return from_stored(route.owner(), {}, found, timing_by_steps(route, room), ceiling);
    }
    return with_timing(route.vehicle(), found, timing_of(route, found, ceiling));
  }

  [[nodiscard]] RouteCost costs_of(const CompiledVehicle& vehicle, Effort effort, double timing,
                                   double excess, int missing_roads) const {
    const bool late = timing > (is_hard ? tolerance : cost_tolerance) && timing < infinity;
    return {.base = vehicle.fixed_cost + cost_of(vehicle, effort),
            .timing = late ? timing : 0,
            .excess = excess,
            .late = late ? 1 : 0,
            .overloaded = excess > 0 ? 1 : 0,
            .violations = missing_roads + (timing == infinity ? 1 : 0) +
                          (effort.length > vehicle.most.distance + tolerance ? 1 : 0)};
  }

  /// With single hard windows, the wages come with the day instead.
  [[nodiscard]] static double cost_of(const CompiledVehicle& vehicle, Effort effort) {
    const double for_length = vehicle.distance_price * effort.length;
    return is_hard ? for_length : for_length + (vehicle.day.wage * effort.busy);
  }

  /// What the search pays now.
  Prices prices;
  FairShares shares;
  /// How far above its two minima a join has lately come; see Candidate::cost.
  double usual_headroom = 0;
  /// Insertions may go by what holds for nearly all routes: that no detour is a shortcut, and that
  /// no stop makes a day's pauses or its surcharge cheaper. They then overlook a few places, but
  /// what they choose still has its exact cost.
  bool trusts_estimates = false;
  /// A guess stands in for the DP of a whole day, which is a hundred times slower. A route's cost
  /// must be renewed without this before the change is kept.
  bool guesses = false;

 private:
  [[nodiscard]] static Step leg(const WorkingRoute& route, int position) {
    return {route.vehicle(), route.node(position), route.node(position + 1)};
  }

  /// The function `depth` steps from one end. Each depth has two entries: the committed route's,
  /// and then the changed one's.
  template <Direction direction>
  const State& stored(RouteId id, int depth) {
    constexpr bool is_head = direction == Direction::forward;
    std::vector<std::vector<State>>& cache = is_head ? forward_ : backward_;
    if (std::ssize(cache) <= id) cache.resize(id + 1);
    if (std::ssize(cache[id]) <= 2L * depth) cache[id].resize(2L * (depth + 1));
    State* const states = cache[id].data();
    FreshEnd& fresh = is_head ? plan_->freshness(id).forward : plan_->freshness(id).backward;
    const auto at = [&](int steps) -> State& {
      return states[(2L * steps) + (steps < fresh.unchanged ? 0 : 1)];
    };
    const WorkingRoute& route = plan_->route(id);
    if (fresh.count == 0) timing_.begin(direction, route.vehicle(), at(fresh.count++));
    for (int& next = fresh.count; next <= depth; ++next) {
      timing_.extend(direction, at(next - 1), leg(route, is_head ? next - 1 : route.last() - next),
                     ceiling_of(id) + tolerance, at(next));
    }
    return at(depth);
  }

  double& ceiling_of(RouteId id) {
    if (std::ssize(ceilings_) <= id) ceilings_.resize(id + 1);
    return ceilings_[id];
  }

  /// The timing cost that `join` takes from the route's functions: exact if it is at most `needed`,
  /// and otherwise above that. The ceiling rises only if the answer lies above it. It sinks only
  /// here: if the descent's many questions sank it too, each rise would redo a route.
  template <class Join>
  [[gnu::noinline]] double exact_up_to(RouteId id, double needed, Join join) {
    while (true) {
      const double timing = join();
      const double relevant = std::max(0.0, std::min(timing, needed));
      if (double& ceiling = ceiling_of(id); relevant <= ceiling) {
        ceiling = ceiling == infinity ? spare_ * relevant : std::max(relevant, fading_ * ceiling);
        return timing;
      }
      need_up_to(id, relevant);
    }
  }

  /// `stored` is the timing by the stored functions.
  [[gnu::noinline]] RouteCost under_long_rules(RouteId id, double stored) {
    const WorkingRoute& route = plan_->route(id);
    const RouteTotals found = rules_.inspect(id);
    if (is_hard) return rules_.costs_by_warp(route.vehicle(), found);
    return from_stored(route, {}, found, stored, infinity);
  }

  /// The same for an insertion, with the warp that joining gives.
  [[gnu::noinline]] RouteCost under_long_rules(RouteId id, int leg, const Detour& detour,
                                               double warp, int missing_roads, double ceiling) {
    const WorkingRoute& route = plan_->route(id);
    if (is_hard) {
      return rules_.costs_by_warp(route.vehicle(),
                                  rules_.inspect(id, leg, detour, warp, missing_roads));
    }
    double stored = 0;
    if (missing_roads == 0 && !warp_settles(warp)) {
      const bool is_bound = guesses || !problem_->pauses_may_pay;
      const double room =
          is_bound ? ceiling - (trusts_estimates ? route.costs.surcharge : 0) : infinity;
      stored = stored_timing_with_stop(id, leg, detour, room);
      // More faults than the route has: no insertion takes that.
      if (stored > room + tolerance) return {.violations = prices.faults(route.costs) + 1};
    }
    return from_stored(route, {{leg, detour.stop}},
                       rules_.inspect(id, leg, detour, warp, missing_roads), stored, ceiling);
  }

  RouteCost from_stored(const WorkingRoute& route, const Additions& additions,
                        const RouteTotals& found, double stored, double ceiling) {
    const int vehicle = route.vehicle();
    if (!problem_->times_whole(vehicle)) return with_timing(vehicle, found, stored);
    const double guess = rules_.guess_timing(vehicle, found, stored);
    double timing = std::max(0.0, guess + route.costs.bias);
    if (!guesses) {
      rules_.itinerary().assign(route, additions);
      timing = timing_of(rules_.itinerary(), found, ceiling);
    }
    RouteCost costs = with_timing(vehicle, found, timing);
    if (costs.violations > 0 || guess == infinity) return costs;
    costs.surcharge = static_cast<float>(costs.timing - stored);
    costs.bias = guesses ? route.costs.bias : static_cast<float>(costs.timing - guess);
    return costs;
  }

  [[nodiscard]] RouteCost with_timing(int vehicle, const RouteTotals& found, double timing) const {
    const CompiledVehicle& type = problem_->vehicles[vehicle];
    const int violations = RouteRules::violations(type, found) + (found.rules.overrun > 0 ? 1 : 0);
    RouteCost costs = costs_of(type, {found.length, found.day.busy}, violations > 0 ? 0 : timing,
                               found.rules.excess, 0);
    costs.base += found.rules.price;
    costs.amount = found.rules.amount;
    costs.violations = violations + (violations == 0 && timing == infinity ? 1 : 0);
    return costs;
  }

  double timing_of(const Itinerary& route, const RouteTotals& found, double ceiling) {
    if (const auto plain = rules_.timing_at_sight(route.vehicle(), found, ceiling)) return *plain;
    return problem_->times_whole(route.vehicle()) ? rules_.whole_timing(route, ceiling)
                                                  : timing_by_steps(route, ceiling);
  }

  double timing_by_steps(const Itinerary& route, double ceiling) {
    const std::span<const Node> nodes = route.view().nodes;
    const auto step = [&](std::size_t leg) {
      return Step{route.vehicle(), nodes[leg], nodes[leg + 1]};
    };
    timing_.begin(Direction::forward, route.vehicle(), scratch_);
    for (std::size_t leg = 0; leg + 2 < nodes.size(); ++leg) {
      timing_.extend(Direction::forward, scratch_, step(leg), ceiling + tolerance, spare_state_);
      std::swap(scratch_, spare_state_);
      if (const double least = T::least(scratch_); least > ceiling + tolerance) return infinity;
    }
    timing_.begin(Direction::backward, route.vehicle(), spare_state_);
    return timing_.join(scratch_, step(nodes.size() - 2), spare_state_);
  }

  double stored_timing_with_stop(RouteId id, int leg, const Detour& detour, double ceiling) {
    const double bound = bound_with_stop(plan_->route(id), leg, detour);
    if (bound > ceiling + tolerance) return bound;
    return exact_up_to(id, ceiling,
                       [&] { return timing_with_stop(id, leg, detour.stop, ceiling); });
  }

  /// For a convex window cost, the scan's bound has told nearly as much.
  [[nodiscard]] double bound_with_stop(const WorkingRoute& route, int leg,
                                       const Detour& detour) const {
    if (problem_->representation != Representation::piecewise || problem_->has_lead_in(detour.stop))
      return 0;
    const Relaxation& relaxation = problem_->relaxation;
    Warp head = route.head(leg);
    Warp tail = route.tail(leg + 1);
    head.time += detour.in.drive;
    tail.time -= detour.out.drive + relaxation.places[detour.stop].service;
    return bound_with_window_cost(head, problem_->window_costs[detour.stop], tail,
                                  relaxation.warp_price);
  }

  double timing_with_stop(RouteId id, int leg, Node stop, double ceiling) {
    const WorkingRoute& route = plan_->route(id);
    const State& head = forward(id, leg);
    const State& tail = backward(id, leg + 1);
    const double tail_least = T::least(tail);
    if (const double bound = T::least(head) + tail_least; bound > ceiling) return bound;
    timing_.extend(Direction::forward, head, {route.vehicle(), route.node(leg), stop},
                   ceiling - tail_least, scratch_);
    if (const double bound = T::least(scratch_) + tail_least; bound > ceiling) return bound;
    return timing_.join(scratch_, {route.vehicle(), stop, route.node(leg + 1)}, tail);
  }

  WorkingPlan* plan_;
  const CompiledProblem* problem_;
  T timing_;
  RouteRules rules_;
  double spare_;
  double fading_;
  std::vector<std::vector<State>> forward_;  ///< By route; see stored().
  std::vector<std::vector<State>> backward_;
  std::vector<double> ceilings_;  ///< By route.
  State scratch_;
  State spare_state_;
};

}  // namespace flexvrp
