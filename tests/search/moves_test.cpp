#include <gtest/gtest.h>

#include "core/schedule/convex_timing.h"
#include "core/schedule/piecewise_timing.h"
#include "core/search/best_plan.h"
#include "core/search/cross_exchange.h"
#include "core/search/insertion_scan.h"
#include "core/search/path_insertion.h"
#include "core/search/two_opt_star.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

/// Two routes of a random problem that break no rule, in the search's own structures.
template <Timing T>
struct Bench {
  explicit Bench(CostKind costs)
      : problem(draw_problem(
            {.stops = draw(3, 9), .costs = costs, .fleet = one_in(2), .integral = false})),
        compiled(problem),
        plan(compiled),
        evaluator(plan),
        sums(plan) {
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

template <Timing T>
void check_two_opt_star(Bench<T>& bench) {
  TwoOptStar<T> move(bench.evaluator, bench.sums);
  const Cut first = one_in(4) ? Cut{WorkingPlan::idle_slot(0), 0} : bench.draw_cut(bench.slots[0]);
  const Cut second = bench.draw_cut(bench.slots[1]);
  const double limit = bench.draw_limit();
  bench.verify(move.change(first, second, limit), limit, [&] { move.apply(first, second); });
}

template <Timing T>
void check_cross_exchange(Bench<T>& bench) {
  CrossExchange<T> exchange(bench.evaluator, bench.sums);
  const Cut first = bench.draw_cut(bench.slots[0]);
  const Cut second = bench.draw_cut(bench.slots[1]);
  const double limit = bench.draw_limit();
  constexpr int longest = 3;
  std::vector predicted(longest + 1, std::vector(longest + 1, infinity));
  exchange.explore(first, second, longest, limit, [&](const auto& move, double change) {
    predicted[move.first_length][move.second_length] = change;
    return limit;
  });
  const auto most = [&](Cut cut) {
    return std::min(longest, bench.plan.route(cut.slot).stop_count() - cut.leg);
  };
  for (int leaving = 0; leaving <= most(first); ++leaving) {
    for (int coming = leaving == 0 ? 1 : 0; coming <= most(second); ++coming) {
      bench.verify(predicted[leaving][coming], limit,
                   [&] { exchange.apply({first, second, leaving, coming}); });
    }
  }
}

template <Timing T>
void check_path_insertion(Bench<T>& bench) {
  using Move = PathInsertion<T>::Move;
  PathInsertion<T> insertion(bench.evaluator, bench.sums);
  const Slot slot = bench.slots[0];
  const int last = bench.plan.route(slot).last();
  const int from = draw(1, last - 1);
  const int to = draw(from + 1, last);
  const double limit = bench.draw_limit();
  std::vector predicted(2L * last, std::vector(2, infinity));
  insertion.explore(slot, from, to, last, limit, [&](const Move& move, double change) {
    predicted[last + move.shift][move.reversed ? 1 : 0] = change;
    return limit;
  });
  for (int shift = 1 - from; shift <= last - to; ++shift) {
    for (int turn = 0; shift != 0 && turn < std::min(2, to - from); ++turn) {
      bench.verify(predicted[last + shift][turn], limit,
                   [&] { insertion.apply({slot, from, to, shift, turn == 1}); });
    }
  }
}

/// Inserts the other route's first stop on every leg: both scans, their bound, and the exact tally.
template <Timing T>
void check_insertion(Bench<T>& bench) {
  const Slot slot = bench.slots[0];
  const Node stop = bench.plan.route(bench.slots[1]).node(1);
  const WorkingRoute route = bench.plan.route(slot);
  if (!bench.compiled.has_skills(route.vehicle(), stop)) return;
  const CompiledVehicle& vehicle = bench.compiled.vehicles[route.vehicle()];
  const ScanStop scanned(bench.compiled, stop);
  const ScanPrices prices{
      .offset = vehicle.fixed_cost + (vehicle.distance_price * route.length()) +
                (vehicle.duration_cost * (route.busy() + scanned.place.service)),
      .distance = vehicle.distance_price,
      .drive = vehicle.duration_cost,
      .warp = std::min(bench.evaluator.warp_price(), 1e3)};
  const LegRange legs{draw(0, route.last() - 1), route.last()};
  std::vector<double> scalar(route.last() + WorkingRoute::padding);
  std::vector<double> vector = scalar;
  const auto capped = [](double bound) { return std::min(bound, 1e9); };
  require_equal(capped(vector_insertion_scan(bench.compiled.network)(route, legs, scanned, prices,
                                                                     vector.data())),
                capped(scalar_insertion_scan(route, legs, scanned, prices, scalar.data())),
                "the least bound");
  for (int leg = legs.first; leg < legs.end; ++leg) {
    require_equal(capped(vector[leg]), capped(scalar[leg]), "the vector scan");
    const Prices& own = bench.evaluator.prices;
    const Tally tally = bench.evaluator.with_stop(slot, leg, stop, infinity);
    const double exact = own.faults(tally) > 0 ? infinity : own.cost(tally);
    require_at_most(scalar[leg], exact, "the scan's bound");
    bench.verify(exact - own.cost(route.tally), infinity, [&] {
      bench.plan.splice(slot, leg + 1, leg + 1, {&stop, 1});
      bench.evaluator.reprice(slot, leg);
    });
  }
}

template <Timing T>
void check_moves(CostKind costs) {
  int verified = 0;
  for_all(700, [&] {
    Bench<T> bench(costs);
    require_equal(bench.evaluator.prices.cost(bench.plan.tally()), bench.recomputed(),
                  "the plan's tally");
    if (bench.slots.size() < 2) return;
    // Twice, so that the second pass meets the functions that the first left in the caches.
    for (int pass = 0; pass < 2; ++pass) {
      check_two_opt_star(bench);
      check_cross_exchange(bench);
      check_path_insertion(bench);
      check_insertion(bench);
    }
    verified += bench.verified;
  });
  EXPECT_GT(verified, 2000);
}

TEST(Moves, PredictTheirChangeWithHardWindows) {
  check_moves<HardTiming>(CostKind::rigid);
}

TEST(Moves, PredictTheirChangeWithConvexCosts) {
  check_moves<ConvexTiming>(CostKind::convex);
}

TEST(Moves, PredictTheirChangeWithAnyCosts) {
  check_moves<PiecewiseTiming>(CostKind::general);
}

}  // namespace
}  // namespace flexvrp::testing
