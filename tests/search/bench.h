#pragma once

#include "core/search/evaluation/candidate.h"
#include "core/search/plan/best_plan.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {

/// Two routes of a random problem that break no rule, in the search's own structures.
template <Timing T>
struct Bench {
  explicit Bench(CostKind costs)
      : Bench(draw_problem(
            {.stops = draw(3, 9), .costs = costs, .fleet = one_in(2), .integral = false})) {}

  explicit Bench(std::shared_ptr<Problem> source)
      : problem(std::move(source)), compiled(problem), plan(compiled), evaluator(plan), sums(plan) {
    for (const Route& drawn : draw_routes(*problem, 2)) {
      Route route{drawn.vehicle, {}};
      const Slot slot = plan.usable(WorkingPlan::idle_slot(static_cast<int>(route.vehicle.value)));
      for (const StopIndex stop : drawn.stops) {
        const Node node = compiled.node(stop);
        route.stops.push_back(stop);
        if (cost_of_route(*problem, route) == infinity) {
          route.stops.pop_back();
          continue;
        }
        plan.splice(slot, plan.route(slot).last(), plan.route(slot).last(), {&node, 1});
      }
      evaluator.reprice(slot, 0);
      if (!route.stops.empty()) slots.push_back(slot);
    }
    plan.commit();
  }

  /// By the independent evaluation, in the search's terms.
  [[nodiscard]] double recomputed() const {
    double cost = 0;
    for (const Route& route : routes_of(plan)) {
      cost += cost_of_route(*problem, route);
      for (const StopIndex stop : route.stops)
        cost -= compiled.unavoidable_cost[compiled.node(stop)];
    }
    return cost;
  }

  /// Applies a move, compares and undoes it. A prediction at or above `limit` need only be true.
  template <class Apply>
  void verify(double predicted, double limit, Apply apply) {
    const Routes before = routes_of(plan);
    const double cost_before = recomputed();
    apply();
    const double change = recomputed() - cost_before;
    require_equal(std::min(predicted, limit), std::min(change, limit), "the predicted change");
    if (change < infinity)
      require_equal(evaluator.prices.cost(plan.change()), change, "the change in the tallies");
    plan.undo();
    require(routes_of(plan) == before, "undo restores the routes");
    verified += change < limit ? 1 : 0;
  }

  Cut draw_cut(Slot slot) { return {slot, draw(0, plan.route(slot).last() - 1)}; }
  static double draw_limit() { return one_in(2) ? infinity : draw(-10, 30) + 0.4321; }

  std::shared_ptr<Problem> problem;
  CompiledProblem compiled;
  WorkingPlan plan;
  Evaluator<T> evaluator;
  RouteSums sums;
  std::vector<Slot> slots;
  int verified = 0;
};

}  // namespace flexvrp::testing
