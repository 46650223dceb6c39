#pragma once

#include <algorithm>
#include <iterator>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/search/descent/descent.h"
#include "core/search/plan/best_plan.h"
#include "core/search/plan/fleet_limit.h"
#include "core/search/plan/foreign_stops.h"
#include "core/search/plan/route_nodes.h"
#include "core/search/plan/route_pool.h"
#include "core/search/rebuild/part_that_fits.h"
#include "core/search/rebuild/reconnect.h"
#include "core/search/rebuild/recreate.h"
#include "core/search/rebuild/ruin.h"
#include "core/search/work_limits.h"

namespace flexvrp {

/// One search's plan, with the tools that change it and the best that it has been.
template <Timing T>
class SearchState {
  /// A copy, where the search changes the loads of its nodes. It must be built first.
  std::unique_ptr<SearchSpace> own_space_;

 public:
  /// The stops and vehicles of `frozen`, and the `reserved` stops, do not exist for this search.
  SearchState(const SearchSpace& search_space, std::uint64_t seed, const Routes& frozen = {},
              std::span<const std::uint64_t> reserved = {}, SlotChoices* choices = nullptr)
      : own_space_(choices == nullptr && search_space.problem.has_divisibles
                       ? std::make_unique<SearchSpace>(search_space)
                       : nullptr),
        space(own_space_ ? *own_space_ : search_space),
        slots(choices),
        random(seed),
        plan(space.problem, own_problem(choices)),
        evaluator(plan, space.parameters),
        sums(plan),
        unserved(space.problem),
        fleet(plan, unserved),
        ruin(space, plan, unserved, random),
        reconnect(space, evaluator, sums, random),
        recreate(space, evaluator, unserved, random, slots),
        descent(space, evaluator, sums, random) {
    const CompiledProblem& problem = space.problem;
    const std::vector<char> foreign =
        set_aside(space, frozen, reserved, plan, book(), evaluator.shares);
    for (const Node stop : space.stops) {
      if (foreign[stop] != 0) continue;
      stops.push_back(stop);
      if (!unserved.contains(problem.head(stop))) unserved.add(problem.head(stop));
    }
    for (Node stop = problem.first_stop; stop < problem.open_end; ++stop) {
      if (problem.head(stop) != stop) continue;
      if (unserved.contains(stop)) {
        constant_cost_ += problem.unavoidable_cost[stop];
      } else if (unserved.is_required(stop)) {
        ++never_served_.unserved;
        never_served_.priority += problem.priority[stop];
      } else {
        constant_cost_ += problem.skip_cost[stop];
      }
    }
    std::ranges::copy_if(space.sweep, std::back_inserter(sweep),
                         [&](Node stop) { return foreign[stop] == 0; });
    swept_ = random.below(static_cast<int>(sweep.size()));
  }
  SearchState(const SearchState&) = delete;
  SearchState& operator=(const SearchState&) = delete;
  ~SearchState() = default;

  [[nodiscard]] bool breaks_rules() const {
    return evaluator.true_prices().faults(plan.costs()) > 0;
  }
  /// Required stops that this search cannot serve.
  [[nodiscard]] int never_served() const { return never_served_.unserved; }
  /// At the problem's own prices, as of the last commit.
  [[nodiscard]] Score score() const {
    return {never_served_.priority + unserved.priority(),
            never_served_.unserved + static_cast<int>(unserved.required().size()),
            fleet.is_objective() ? plan.vehicles_used() : 0,
            constant_cost_ + unserved.cost() + (slots != nullptr ? slots->total() : 0) +
                evaluator.shares.cost() + evaluator.true_prices().cost(plan.costs())};
  }

  /// Keeps the change, in which only `moved` may have entered or left the plan.
  void commit(const std::vector<Node>& moved) {
    if (space.problem.has_divisibles) withdraw_incomplete(moved);
    recreate.settle(moved);
    evaluator.shares.commit();
    best.note_changes(plan);
    if (route_pool != nullptr) pool_changed_routes();
    plan.commit();
    if (breaks_rules() || !best.is_beaten_by(score())) return;
    best.record(plan, score());
    if (slots != nullptr) slots->keep_as_best();
  }

  /// Takes back what ruin_and_recreate has done.
  void undo() {
    plan.undo();
    if (slots != nullptr) slots->undo(ruin.stops());
  }

  /// Replaces the plan with as much of these routes as the present prices allow.
  void load(const Routes& routes) {
    for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) clear(id);
    recreate.settle(stops);
    for (const Route& route : routes) add_route(route);
    mend();
  }

  /// Replaces the routes of these stops, which must be all that those serve. Stops that the new
  /// routes leave out are inserted where they fit. The outcome may break any rule.
  void replace(const std::vector<Node>& freed, const Routes& routes) {
    for (const Node stop : freed) clear(plan.route_of(stop));
    recreate.settle(freed);
    for (const Route& route : routes) add_route(route);
    std::vector<Node> pending = wanting(freed);
    // Of a pair that was unserved before, `freed` may have only one stop.
    for (std::size_t each = 0; each < pending.size(); ++each) {
      const Node partner = space.problem.partner(pending[each]);
      if (partner != Request::none && std::ranges::count(pending, partner) == 0)
        pending.push_back(partner);
    }
    recreate.greedily(pending, [] { return true; });
    commit(pending);
  }

  /// Takes time only for the routes that have changed since. There must be no uncommitted change.
  void return_to_best() {
    std::vector<Node> moved;
    for (const RouteId id : best.changed()) {
      std::ranges::copy(plan.route(id).stops(), std::back_inserter(moved));
      clear(id);
    }
    for (const RouteId id : best.changed()) {
      const Route& route = best.route(id);
      if (route.stops.empty()) continue;
      const std::size_t first = moved.size();
      append_nodes(space.problem, route, moved);
      restore_parts(space.problem, route, plan);
      if (slots != nullptr) slots->choose_as_best(std::span(moved).subspan(first));
      plan.change_vehicle(id, static_cast<int>(route.vehicle.value));
      plan.splice(id, 1, 1, std::span(moved).subspan(first));
      evaluator.reprice(id, 0);
    }
    std::erase_if(moved, [&](Node node) { return space.problem.is_reload(node); });
    commit(moved);
    best.note_return();
  }

  /// The same as a new search at the problem's own prices. What it loads is its best plan.
  void start_from(const Routes& routes) {
    evaluator.prices = evaluator.true_prices();
    fleet.lift();
    best.forget();
    load(routes);
  }

  /// Takes stops out of the routes that break a rule which the present prices forbid.
  void mend() {
    shorten_broken_routes();
    if (space.problem.has_divisibles) complete_parts();
    commit(stops);
    // Taking out the rest of a split stop may have broken another route.
    for (int before = std::numeric_limits<int>::max(); space.problem.has_divisibles &&
                                                       evaluator.prices.faults(plan.costs()) > 0 &&
                                                       plan.stops_served() < before;) {
      before = plan.stops_served();
      shorten_broken_routes();
      commit(stops);
    }
  }

  /// Inserts the unserved stops. A plan that serves them matters enough to go a little over time.
  void complete(const Pace& pace) {
    std::vector<Node> pending = wanting(sweep);
    const double grace = work_limits::grace_seconds +
                         (work_limits::grace_per_stop * static_cast<double>(pending.size()));
    // A machine that stood still has used up the time, and must not hand in an empty plan for that.
    const auto has_time = [&] {
      return pace.seconds_over() < grace || pace.worked() < work_limits::grace_seconds;
    };
    if (space.has_slow_timing && space.rigid) {
      complete_by_guesses(pending, has_time);
      return;
    }
    recreate.greedily(pending, has_time);
    commit(pending);
  }

  /// Also inserts the optional stops that do not pay, since they may pay together.
  void serve_all_that_fit(const Pace& pace) {
    constexpr double nearly_required = 1e6;
    const double usual = std::exchange(evaluator.prices.skip, nearly_required);
    complete(pace);
    evaluator.prices.skip = usual;
  }

  void descend_everywhere(const Pace& pace) {
    for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) descent.enqueue(id);
    descent.run(pace);
    commit_if_sound({});
  }

  /// Moves are judged within a tolerance, so a rule can turn out broken once they are applied.
  void commit_if_sound(const std::vector<Node>& moved) {
    if (evaluator.prices.faults(plan.change()) > 0) {
      plan.undo();
    } else {
      commit(moved);
    }
  }

  /// Ruins, reconnects and recreates. True if the outcome, still uncommitted, is acceptable.
  /// Most ruins start at the stops of `focus`, in turn.
  bool ruin_and_recreate(std::span<const Node> focus, double threshold) {
    if constexpr (!Evaluator<T>::is_hard) {
      if (may_guess()) return ruin_and_recreate_by_guesses(focus, threshold);
    }
    return rebuild(focus, threshold);
  }

  /// Leaves the change uncommitted.
  void clear(RouteId id) {
    if (id == no_route || plan.route(id).empty()) return;
    plan.splice(id, 1, plan.route(id).last(), {});
    plan.set_costs(id, {});
  }

  const SearchSpace& space;
  SlotChoices* slots;  ///< If set, `space` is theirs.
  Random random;
  WorkingPlan plan;
  Evaluator<T> evaluator;
  RouteSums sums;
  UnservedStops unserved;
  FleetLimit fleet;
  Ruin ruin;
  Reconnect<T> reconnect;
  Recreate<T> recreate;
  Descent<T> descent;
  BestPlan best;
  std::vector<Node> stops;          ///< Those that this search may serve.
  std::vector<Node> sweep;          ///< The same, in the order of SearchSpace::sweep.
  RoutePool* route_pool = nullptr;  ///< If set, it gets every committed route.

 private:
  [[nodiscard]] OptionBook& book() { return recreate.options().book; }
  [[nodiscard]] CompiledProblem* own_problem(SlotChoices* choices) const {
    if (choices != nullptr) return &choices->space().problem;
    return own_space_ ? &own_space_->problem : nullptr;
  }

  /// Those of the stops that are unserved, or lack some of their parts.
  [[nodiscard]] std::vector<Node> wanting(const std::vector<Node>& among) {
    std::vector<Node> found;
    std::ranges::copy_if(among, std::back_inserter(found), [&](Node stop) {
      return space.problem.options_of(stop) != nullptr ? book().outstanding(stop) > 0
                                                       : unserved.contains(stop);
    });
    return found;
  }

  [[nodiscard]] bool is_incomplete(Node stop) {
    return space.problem.is_divisible(stop) && book().is_served(stop) &&
           book().outstanding(stop) > 0;
  }
  void complete_parts() {
    for (const Node stop : stops) {
      if (is_incomplete(stop) && !recreate.options().insert(stop, infinity, true))
        recreate.options().withdraw(stop);
    }
  }
  void withdraw_incomplete(const std::vector<Node>& moved) {
    for (const Node stop : moved) {
      if (is_incomplete(stop)) recreate.options().withdraw(stop);
    }
  }

  bool rebuild(std::span<const Node> focus, double threshold) {
    ruin.around(pick_seed(focus));
    recreate.prefetch(ruin.stops());
    for (const Cut& gap : ruin.gaps()) evaluator.reprice(gap.route, gap.leg);
    if (reconnect.adds_reload(ruin.gaps())) return recreate.within(ruin.stops(), threshold, true);
    const bool cost_decides = unserved.empty() || unserved.are_priced();
    reconnect.at(ruin.gaps(), ruin.stops(),
                 cost_decides ? threshold - evaluator.prices.cost(plan.change()) : infinity);
    return ruin.has_gathered() ? recreate.as_group(ruin.stops(), threshold)
                               : recreate.within(ruin.stops(), threshold);
  }

  /// Exact timing of every place finds the tightest ones, which only a small plan can afford.
  bool may_guess() {
    if (!space.has_slow_timing) return false;
    return std::ssize(space.stops) > space.parameters.most_exhaustive_stops || random.chance(0.5);
  }

  bool ruin_and_recreate_by_guesses(std::span<const Node> focus, double threshold) {
    evaluator.guesses = true;
    const bool seems_acceptable = rebuild(focus, threshold);
    evaluator.guesses = false;
    if (!seems_acceptable) return false;
    for (const RouteId id : plan.touched()) evaluator.reprice(id, 0);
    return recreate.is_acceptable(threshold);
  }

  template <class Condition>
  void complete_by_guesses(const std::vector<Node>& pending, Condition has_time) {
    for (const Node stop : pending) {
      if (space.problem.is_second(stop) || book().is_served(stop)) continue;
      std::vector<Node> request{stop};
      if (space.problem.is_paired(stop)) request.push_back(space.problem.partner(stop));
      evaluator.guesses = true;
      recreate.greedily(request, has_time);
      evaluator.guesses = false;
      for (const RouteId id : plan.touched()) evaluator.reprice(id, 0);
      commit_if_sound(request);
    }
  }

  Node pick_seed(std::span<const Node> focus) {
    if (!unserved.required().empty() && random.chance(space.parameters.unserved_seed_chance)) {
      return random.pick(unserved.required());
    }
    swept_ = swept_ + 1 < focus.size() ? swept_ + 1 : 0;
    return focus[swept_];
  }

  void pool_changed_routes() {
    const Prices prices = evaluator.true_prices();
    for (const RouteId id : plan.touched()) {
      const WorkingRoute& route = plan.route(id);
      if (route.empty() || prices.faults(route.costs) > 0) continue;
      route_pool->note(
          route, prices.cost(route.costs) + (slots != nullptr ? slots->price(route.stops()) : 0));
    }
  }

  void add_route(const Route& route) {
    const int vehicle = static_cast<int>(route.vehicle.value);
    if (!plan.can_open(vehicle)) return;
    const CompiledProblem& problem = space.problem;
    std::vector<Node> nodes = nodes_to_load(route, unserved, book(), plan);
    for (const Node node : nodes) {
      if (!problem.is_reload(node) && unserved.contains(problem.head(node)))
        unserved.remove(problem.head(node));
    }
    if (nodes.empty()) return;
    if (slots != nullptr) slots->fit(vehicle, nodes);
    const RouteId id = plan.usable(WorkingPlan::idle_route(vehicle));
    plan.splice(id, 1, 1, nodes);
    evaluator.reprice(id, 0);
  }

  void shorten_broken_routes() {
    for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) {
      if (evaluator.prices.faults(plan.route(id).costs) > 0) keep_what_fits(id);
    }
  }

  void keep_what_fits(RouteId id) {
    const std::vector<Node> nodes(plan.route(id).stops().begin(), plan.route(id).stops().end());
    clear(id);
    if (space.problem.sees_trips) {
      plan.splice(id, 1, 1, part_that_fits(evaluator, id, nodes));
      evaluator.reprice(id, 0);
      return;
    }
    for (const Node stop : nodes) {
      const int leg = plan.route(id).last() - 1;
      const Detour detour = plan.route(id).detour(space.problem, leg, stop);
      const RouteCost costs = evaluator.with_stop(id, leg, detour, infinity);
      if (evaluator.prices.faults(costs) > 0) continue;
      plan.insert(id, leg, detour);
      plan.set_costs(id, costs);
    }
  }

  double constant_cost_ = 0;
  Score never_served_;
  std::size_t swept_ = 0;  ///< The last seed's index in its focus.
};

}  // namespace flexvrp
