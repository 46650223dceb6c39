#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/search/descent/two_opt.h"
#include "core/search/descent/two_opt_star.h"
#include "core/search/rebuild/refit.h"
#include "core/search/rebuild/trip_exchange.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Changes the structure of a ruined plan, even at a loss: insertions alone could never trade two
/// tails, turn a stretch round, open a route that needs many stops to pay, or move a route to
/// another vehicle type.
template <Timing T>
class Reconnect {
 public:
  Reconnect(const SearchSpace& space, Evaluator<T>& evaluator, RouteSums& sums, Random& random)
      : space_(&space),
        parameters_(&space.parameters),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        random_(&random),
        two_opt_star_(evaluator, sums),
        two_opt_(evaluator, sums),
        refit_(evaluator, random),
        trips_(evaluator, random),
        tries_reloads_(space.problem.has_reloads() &&
                       std::ssize(space.stops) <= space.parameters.most_exhaustive_stops) {}

  /// Now and then gives one of the routes a reload at random, in place of `at`.
  [[nodiscard]] bool adds_reload(std::span<const Cut> gaps) {
    return tries_reloads_ && !gaps.empty() && random_->chance(parameters_->diversify_chance) &&
           add_reload(random_->pick(gaps).route);
  }

  /// `limit` is the most that the change may cost.
  void at(std::span<const Cut> gaps, std::span<const Node> removed, double limit) {
    if (gaps.empty()) return;
    if (plan_->vehicle_types() > 1 && changes_vehicles(gaps, removed)) return;
    if (space_->problem.has_reloads() && random_->chance(parameters_->trip_exchange_chance) &&
        trips_.at(random_->pick(gaps), limit))
      return;
    if (random_->chance(space_->split_route_chance)) {
      split(random_->pick(gaps), limit);
      return;
    }
    if (random_->chance(parameters_->reverse_chance) && reverse(random_->pick(gaps), limit)) return;
    if (random_->chance(parameters_->swap_tails_chance)) swap_tails(gaps, limit);
  }

 private:
  [[gnu::noinline]] bool changes_vehicles(std::span<const Cut> gaps,
                                          std::span<const Node> removed) {
    double draw = random_->unit();
    const auto is_drawn = [&](double chance) { return (draw -= chance) < 0; };
    if (is_drawn(parameters_->refit_chance)) {
      refit_.draw_type(random_->pick(gaps).route, gaps);
    } else if (is_drawn(parameters_->refit_chance)) {
      refit_.choose_type(random_->pick(gaps).route, removed, gaps.size());
    } else if (!space_->has_windows && is_drawn(parameters_->refit_chance)) {
      regroup(gaps, removed);
    }
    return draw < 0;
  }

  [[gnu::noinline]] bool add_reload(RouteId id) {
    const CompiledProblem& problem = space_->problem;
    const WorkingRoute& route = plan_->route(id);
    if (route.stop_count() < 2 || !has_reload_left(problem, route)) return false;
    const int leg = random_->between(1, route.stop_count() - 1);
    if (problem.is_reload(route.node(leg)) || problem.is_reload(route.node(leg + 1))) return false;
    const Node reload = random_->pick(std::span(problem.vehicles[route.vehicle()].reloads));
    plan_->splice(id, leg + 1, leg + 1, {&reload, 1});
    evaluator_->reprice(id, leg);
    return true;
  }

  void swap_tails(std::span<const Cut> gaps, double limit) {
    const Cut* best_first = nullptr;
    const Cut* best_second = nullptr;
    for (const Cut& first : gaps) {
      for (const Cut& second : std::span(gaps.data(), &first)) {
        if (changes_nothing(first, second)) continue;
        const double change = two_opt_star_.change(first, second, limit);
        if (change >= limit) continue;
        limit = change;
        best_first = &first;
        best_second = &second;
      }
    }
    if (best_first != nullptr) two_opt_star_.apply(*best_first, *best_second);
  }

  [[nodiscard]] bool changes_nothing(Cut first, Cut second) const {
    const WorkingRoute& one = plan_->route(first.route);
    const WorkingRoute& other = plan_->route(second.route);
    return (first.leg == one.stop_count() && second.leg == other.stop_count()) ||
           (first.leg == 0 && second.leg == 0 && one.vehicle() == other.vehicle());
  }

  /// Links one end of the gap to a near stop of the same route, by reversing all between them.
  bool reverse(Cut gap, double limit) {
    const WorkingRoute& route = plan_->route(gap.route);
    const int side = random_->below(2);
    const int end = gap.leg + side;
    constexpr int shortest = 3;
    if (end == 0 || end == route.last() || route.stop_count() < shortest ||
        space_->problem.is_reload(route.node(end))) {
      return false;
    }
    const Node near =
        random_->pick(space_->neighbours(route.node(end), parameters_->descent_neighbours));
    if (plan_->route_of(near) != gap.route) return false;
    const auto [from, to] = std::minmax({gap.leg + 1, route.position_of(near) + 1 - side});
    if (to - from < shortest || two_opt_.change(gap.route, from, to, limit) >= limit) return false;
    two_opt_.apply(gap.route, from, to);
    return true;
  }

  void split(Cut gap, double limit) {
    const int vehicle = random_->below(plan_->vehicle_types());
    const Cut idle{WorkingPlan::idle_route(vehicle), 0};
    if (plan_->can_open(vehicle) && !changes_nothing(idle, gap) &&
        two_opt_star_.change(idle, gap, limit) < limit) {
      two_opt_star_.apply(idle, gap);
    }
  }

  /// Splits a route, merges two or trades their tails, whatever their vehicles can hold, and then
  /// finds vehicles for the outcome. One large vehicle and two small ones are a single step apart.
  void regroup(std::span<const Cut> gaps, std::span<const Node> removed) {
    Cut first = random_->pick(gaps);
    const Cut second = random_->pick(gaps);
    if (plan_->route(second.route).empty()) return;
    if (first.route == second.route) {
      const int vehicle = random_->below(plan_->vehicle_types());
      if (!plan_->can_open(vehicle)) return;
      first = {plan_->usable(WorkingPlan::idle_route(vehicle)), 0};
    }
    if (!refit_.may_serve(plan_->route(first.route).vehicle(), second.route) ||
        !refit_.may_serve(plan_->route(second.route).vehicle(), first.route)) {
      return;
    }
    if (!plan_->route(first.route).empty() && random_->chance(0.5)) {
      merge(first, second);
    } else {
      two_opt_star_.apply(first, second);
    }
    for (const RouteId id : {first.route, second.route})
      refit_.choose_type(id, removed, gaps.size());
  }

  /// The second route is a loop, which opens at its gap and fills the first's.
  void merge(Cut first, Cut second) {
    const WorkingRoute& giver = plan_->route(second.route);
    merged_.assign(giver.stops().begin(), giver.stops().end());
    std::ranges::rotate(merged_, merged_.begin() + second.leg);
    plan_->splice(second.route, 1, giver.last(), {});
    plan_->splice(first.route, first.leg + 1, first.leg + 1, merged_);
    evaluator_->reprice(second.route, 0);
    evaluator_->reprice(first.route, first.leg);
  }

  const SearchSpace* space_;
  const Parameters* parameters_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Random* random_;
  TwoOptStar<T> two_opt_star_;
  TwoOpt<T> two_opt_;
  Refit<T> refit_;
  TripExchange<T> trips_;
  bool tries_reloads_;
  std::vector<Node> merged_;
};

}  // namespace flexvrp
