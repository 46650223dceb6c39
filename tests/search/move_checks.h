// Each move's prediction, against the evaluation of the plan that it leaves.
#pragma once

#include "core/search/descent/cross_exchange.h"
#include "core/search/descent/path_insertion.h"
#include "core/search/descent/two_opt.h"
#include "core/search/descent/two_opt_star.h"
#include "core/search/rebuild/insertion_scan.h"
#include "tests/search/bench.h"

namespace flexvrp::testing {

template <Timing T>
void check_two_opt_star(Bench<T>& bench) {
  TwoOptStar<T> move(bench.evaluator, bench.sums);
  const Cut first =
      one_in(4) ? Cut{WorkingPlan::idle_route(0), 0} : bench.draw_cut(bench.route_ids[0]);
  const Cut second = bench.draw_cut(bench.route_ids[1]);
  const double limit = bench.draw_limit();
  bench.verify(move.change(first, second, limit), limit, [&] { move.apply(first, second); });
}

template <Timing T>
void check_two_opt(Bench<T>& bench) {
  TwoOpt<T> move(bench.evaluator, bench.sums);
  const RouteId id = bench.route_ids[0];
  const int from = draw(1, bench.plan.route(id).stop_count());
  const int to = draw(from + 1, bench.plan.route(id).last());
  const double limit = bench.draw_limit();
  bench.verify(move.change(id, from, to, limit), limit, [&] { move.apply(id, from, to); });
}

template <Timing T>
void check_cross_exchange(Bench<T>& bench) {
  CrossExchange<T> exchange(bench.evaluator, bench.sums);
  const Cut first = bench.draw_cut(bench.route_ids[0]);
  const Cut second = bench.draw_cut(bench.route_ids[1]);
  const double limit = bench.draw_limit();
  constexpr int longest = 3;
  std::vector predicted(longest + 1, std::vector(longest + 1, infinity));
  exchange.explore(first, second, longest, limit, [&](const auto& move, double change) {
    predicted[move.first_length][move.second_length] = change;
    return limit;
  });
  const auto most = [&](Cut cut) {
    return std::min(longest, bench.plan.route(cut.route).stop_count() - cut.leg);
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
  const RouteId id = bench.route_ids[0];
  const int last = bench.plan.route(id).last();
  const int from = draw(1, last - 1);
  const int to = draw(from + 1, last);
  const double limit = bench.draw_limit();
  std::vector predicted(2L * last, std::vector(2, infinity));
  insertion.explore(id, from, to, last, limit, [&](const Move& move, double change) {
    predicted[last + move.shift][move.reversed ? 1 : 0] = change;
    return limit;
  });
  for (int shift = 1 - from; shift <= last - to; ++shift) {
    for (int turn = 0; shift != 0 && turn < std::min(2, to - from); ++turn) {
      bench.verify(predicted[last + shift][turn], limit,
                   [&] { insertion.apply({id, from, to, shift, turn == 1}); });
    }
  }
}

/// Inserts the other route's first stop on every leg: the scan's bound, and the exact cost.
template <Timing T>
void check_insertion(Bench<T>& bench) {
  const RouteId id = bench.route_ids[0];
  const Node stop = bench.plan.route(bench.route_ids[1]).node(1);
  const WorkingRoute route = bench.plan.route(id);
  if (!bench.compiled.allows(route.vehicle(), stop) || bench.compiled.is_paired(stop)) return;
  const CompiledVehicle& vehicle = bench.compiled.vehicles[route.vehicle()];
  const double per_gap = Evaluator<T>::is_hard ? 0 : vehicle.day.wage;
  std::vector<float> bounds(route.last());
  ScanRoute scanned{&route, bounds.data(), static_cast<float>(vehicle.distance_price),
                    static_cast<float>(per_gap)};
  if (Evaluator<T>::is_hard && needs_day_scan(bench.compiled))
    scanned.day = &bench.evaluator.rules().timed_ends(id).day;
  scalar_insertion_scan({&scanned, 1}, {bench.compiled, route.network(), stop},
                        static_cast<float>(std::min(bench.evaluator.warp_price(), 1e3)));
  const double offset = route.costs.base + (per_gap * bench.compiled.added_work(stop));
  for (int leg = 0; leg < route.last(); ++leg) {
    const Prices& own = bench.evaluator.prices;
    const Detour detour = route.detour(bench.compiled, leg, stop);
    const RouteCost costs = bench.evaluator.with_stop(id, leg, detour, infinity);
    const double exact = own.faults(costs) > 0 ? infinity : own.cost(costs);
    require_at_most(offset + bounds[leg], exact, "the scan's bound");
    if (exact < infinity) {
      require_equal(bench.evaluator.with_stop(id, leg, detour, costs.timing + 1e-6).timing,
                    costs.timing, "the timing cost just below its ceiling");
    }
    bench.verify(exact - own.cost(route.costs), infinity, [&] {
      bench.plan.insert(id, leg, detour);
      bench.evaluator.reprice(id, leg);
    });
  }
}

/// Returns how many moves were cheap enough to be compared.
template <Timing T>
int check_all_moves(Bench<T>& bench) {
  require_equal(bench.evaluator.prices.cost(bench.plan.costs()), bench.recomputed(),
                "the plan's costs");
  // Twice, so that the second pass meets the functions that the first left in the caches.
  for (int pass = 0; pass < 2 && bench.route_ids.size() == 2; ++pass) {
    check_two_opt_star(bench);
    check_two_opt(bench);
    check_cross_exchange(bench);
    check_path_insertion(bench);
    check_insertion(bench);
  }
  return bench.verified;
}

}  // namespace flexvrp::testing
