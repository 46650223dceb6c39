// Time per evaluated cross exchange, three ways: by running the DP over both new routes, by joining
// stored forward and backward functions, and by doing so behind the bounds as the search does.
#include <benchmark/benchmark.h>

#include "core/model/random.h"
#include "core/schedule/forms/convex_timing.h"
#include "core/schedule/forms/piecewise_timing.h"
#include "core/search/descent/cross_exchange.h"

namespace flexvrp {
namespace {

constexpr int longest_path = 4;
constexpr int moves_per_cut = ((longest_path + 1) * (longest_path + 1)) - 1;

/// Two routes through one area, with windows near the times at which they pass. Lateness, earliness
/// and hurry are priced, so every exchange is allowed and has a timing cost.
std::shared_ptr<Problem> two_routes(int stops, int windows) {
  Random random(1);
  auto problem = std::make_shared<Problem>();
  problem->depots = {{"hub", Point{15, 15}}};
  problem->vehicles = {{.id = "van", .count = 2}};
  problem->travel.hurry = {{LegPart::leg, 0.1, 10}};
  for (int number = 0; number < 2 * stops; ++number) {
    Stop stop{.position = Point{30 * random.unit(), 30 * random.unit()},
              .service = 10,
              .early_cost = 10,
              .late_cost = 10};
    const double open = (28 * (number % stops)) + (30 * random.unit());
    for (int window = 0; window < windows; ++window) {
      stop.windows.push_back({open + (70 * window), open + (70 * window) + 30});
    }
    problem->stops.push_back(stop);
  }
  return problem;
}

template <Timing T>
struct Routing {
  Routing(int stops, int windows)
      : problem(two_routes(stops, windows)), plan(problem), evaluator(plan), sums(plan) {
    for (int route = 0; route < 2; ++route) {
      const RouteId id = route_ids.at(route) = plan.usable(WorkingPlan::idle_route(0));
      for (int position = 1; position <= stops; ++position) {
        const Node stop = (route * stops) + position;
        plan.splice(id, position, position, {&stop, 1});
      }
      evaluator.reprice(id, 0);
    }
    plan.commit();
  }

  /// The timing cost of a route after it gives up `leaving` stops for `coming` of the other's.
  double recompute(int route, int leg, int leaving, int coming) {
    const WorkingRoute& own = plan.route(route_ids.at(route));
    const WorkingRoute& other = plan.route(route_ids.at(1 - route));
    T& timing = evaluator.timing();
    timing.begin(Direction::forward, 0, head);
    Node here = own.node(0);
    for (const auto part : {own.stops(1, leg + 1), other.stops(leg + 1, leg + 1 + coming),
                            own.stops(leg + 1 + leaving, own.last())}) {
      for (const Node stop : part) {
        timing.extend(Direction::forward, head, {0, std::exchange(here, stop), stop}, infinity,
                      next);
        std::swap(head, next);
      }
    }
    timing.begin(Direction::backward, 0, next);
    return timing.join(head, {0, here, own.node(own.last())}, next);
  }

  CompiledProblem problem;
  WorkingPlan plan;
  Evaluator<T> evaluator;
  RouteSums sums;
  std::array<RouteId, 2> route_ids{};
  T::State head;
  T::State next;
};

/// Calls `evaluate` for pairs of cuts at equal positions, spread along the routes, and counts their
/// moves.
template <class Evaluate>
void time_moves(benchmark::State& state, Evaluate evaluate) {
  const auto legs = static_cast<int>(state.range(0)) - longest_path + 1;
  const int cuts = std::min(legs, 16);
  while (state.KeepRunning()) {
    for (int cut = 0; cut < cuts; ++cut) evaluate(cut * legs / cuts);
  }
  state.counters["per_move"] =
      benchmark::Counter(cuts * moves_per_cut, benchmark::Counter::kIsIterationInvariantRate |
                                                   benchmark::Counter::kInvert);
}

template <Timing T, int windows>
void recompute(benchmark::State& state) {
  Routing<T> routing(static_cast<int>(state.range(0)), windows);
  time_moves(state, [&](int leg) {
    for (int move = 1; move <= moves_per_cut; ++move) {
      const int leaving = move / (longest_path + 1);
      const int coming = move % (longest_path + 1);
      benchmark::DoNotOptimize(routing.recompute(0, leg, leaving, coming) +
                               routing.recompute(1, leg, coming, leaving));
    }
  });
}

/// With an infinite limit no bound applies, and every move gets its exact cost.
template <Timing T, int windows, bool bounded>
void reuse(benchmark::State& state) {
  Routing<T> routing(static_cast<int>(state.range(0)), windows);
  CrossExchange<T> exchange(routing.evaluator, routing.sums);
  const double limit = bounded ? 0 : infinity;
  time_moves(state, [&](int leg) {
    exchange.explore({routing.route_ids[0], leg}, {routing.route_ids[1], leg}, longest_path, limit,
                     [&](const auto& /*move*/, double change) {
                       benchmark::DoNotOptimize(change);
                       return limit;
                     });
  });
}

template <Timing T, int windows>
void register_family(const std::string& costs) {
  const auto add = [&](const char* way, void (*function)(benchmark::State&)) {
    benchmark::RegisterBenchmark((costs + way).c_str(), function)->Arg(10)->Arg(50)->Arg(200);
  };
  add("/recompute", recompute<T, windows>);
  add("/reuse", reuse<T, windows, false>);
  add("/bounded", reuse<T, windows, true>);
}

}  // namespace
}  // namespace flexvrp

int main(int argc, char** argv) {
  flexvrp::register_family<flexvrp::ConvexTiming, 1>("convex");
  flexvrp::register_family<flexvrp::PiecewiseTiming, 3>("non-convex");
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
