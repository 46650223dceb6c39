#pragma once

#include "core/search/evaluation/candidate.h"
#include "core/search/plan/best_plan.h"
#include "core/search/plan/route_nodes.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {

/// Two routes of a random problem that break no rule, in the search's own structures.
template <Timing T>
struct Bench {
  explicit Bench(CostKind costs, RuleMix rules = 0)
      : Bench(draw_problem({.stops = draw(3, 9),
                            .costs = costs,
                            .fleet = rules != 0 || one_in(2),
                            .integral = false,
                            .rules = rules})) {}

  explicit Bench(std::shared_ptr<Problem> source)
      : problem(std::move(source)), compiled(problem), plan(compiled), evaluator(plan), sums(plan) {
    for (const Route& drawn : draw_routes(*problem, 2)) {
      const RouteId id =
          plan.usable(WorkingPlan::idle_route(static_cast<int>(drawn.vehicle.value)));
      const Route route = part_that_fits(drawn);
      std::vector<Node> nodes;
      append_nodes(compiled, route, nodes);
      plan.splice(id, 1, 1, nodes);
      evaluator.reprice(id, 0);
      if (!route.stops.empty()) route_ids.push_back(id);
    }
    plan.commit();
  }

  /// A shipment's pickup brings its delivery along, and some stops a reload.
  [[nodiscard]] Route part_that_fits(const Route& drawn) const {
    const std::vector<DepotIndex>& reloads = problem->vehicle(drawn.vehicle).reloads.at;
    Route route{drawn.vehicle, {}};
    for (const StopIndex stop : drawn.stops) {
      const Node node = compiled.node(stop);
      if (compiled.is_second(node)) continue;
      Route longer = route;
      const auto size = static_cast<std::uint32_t>(route.stops.size());
      if (!reloads.empty() && one_in(3)) longer.reloads.push_back({size, reloads.back()});
      longer.stops.push_back(stop);
      if (compiled.is_paired(node)) longer.stops.push_back(compiled.stop(compiled.partner(node)));
      if (cost_of_route(*problem, longer) < infinity) route = longer;
    }
    return route;
  }

  /// A Route names only the depot, and would take its own vehicle's time there.
  [[nodiscard]] bool has_foreign_reload() const {
    for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) {
      const std::vector<Node>& own = compiled.vehicles[plan.route(id).vehicle()].reloads;
      for (const Node node : plan.route(id).stops()) {
        if (compiled.is_reload(node) && std::ranges::count(own, node) == 0) return true;
      }
    }
    return false;
  }

  /// By the independent evaluation, in the search's terms.
  [[nodiscard]] double recomputed() const {
    if (has_foreign_reload()) return infinity;
    double cost = 0;
    for (const Route& route : routes_of(plan)) {
      if (route.stops.empty()) return infinity;  // It has reloads alone.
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
      require_equal(evaluator.prices.cost(plan.change()), change, "the change in the costs");
    plan.undo();
    require(routes_of(plan) == before, "undo restores the routes");
    verified += change < limit ? 1 : 0;
  }

  Cut draw_cut(RouteId id) { return {id, draw(0, plan.route(id).last() - 1)}; }
  static double draw_limit() { return one_in(2) ? infinity : draw(-10, 30) + 0.4321; }

  std::shared_ptr<Problem> problem;
  CompiledProblem compiled;
  WorkingPlan plan;
  Evaluator<T> evaluator;
  RouteSums sums;
  std::vector<RouteId> route_ids;
  int verified = 0;
};

}  // namespace flexvrp::testing
