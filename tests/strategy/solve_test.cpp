#include <gtest/gtest.h>
#include <tbb/global_control.h>
#include <tbb/info.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "core/strategy/judge.h"
#include "core/strategy/solve.h"
#include "tests/strategy/rig.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

void check_against_enumeration(CostKind costs, bool fleet, const SearchOptions& options) {
  for_all(150, [&] {
    const auto problem =
        draw_problem({.stops = draw(1, 5), .costs = costs, .fleet = fleet, .integral = false});
    const std::optional<Score> found = judge(*problem, solve(problem, options, 1).bare_routes());
    const Score best = best_by_enumeration(*problem);
    require(found.has_value(), "the plan breaks no rule");
    require_equal(found->unserved, best.unserved, "required stops left out");
    require_equal(found->cost, best.cost, "the cost");
  });
}

TEST(Solve, FindsTheOptimumWithHardWindows) {
  check_against_enumeration(CostKind::rigid, false, iterations(5000));
}

TEST(Solve, FindsTheOptimumWithConvexCosts) {
  check_against_enumeration(CostKind::convex, false, iterations(5000));
}

TEST(Solve, FindsTheOptimumWithAnyCosts) {
  check_against_enumeration(CostKind::general, false, iterations(5000));
}

TEST(Solve, FindsTheOptimumWithMixedFleetsAndHardWindows) {
  check_against_enumeration(CostKind::rigid, true, iterations(10'000));
}

TEST(Solve, FindsTheOptimumWithEveryFeature) {
  check_against_enumeration(CostKind::general, true, iterations(10'000));
}

// solve() throws if the evaluation refuses any plan or cost that a task hands in.
TEST(Solve, RecombinesOnlyValidPlansWithEveryFeature) {
  for_all(30, [] {
    const int stops = draw(8, 20);
    const auto problem = draw_problem({.stops = stops,
                                       .costs = static_cast<CostKind>(draw(0, 2)),
                                       .fleet = !one_in(3),
                                       .integral = one_in(2)});
    if (one_in(4)) problem->objective = Objective::fleet;
    const Plan plan = solve(problem, iterations(800UL * stops), 1);
    require(judge(*problem, plan.bare_routes()).has_value(), "the plan breaks no rule");
  });
}

TEST(Solve, ThePapersSearchFindsTheOptimum) {
  check_against_enumeration(CostKind::convex, false, iterations(1500, Method::ils));
}

TEST(Solve, FollowsAChainOfSingleRoads) {
  // Only depot, 1, 2, ... 6, depot exists, so no stop can be served without all the others.
  constexpr std::size_t size = 7;
  auto problem = scattered_problem(size - 1, 1);
  std::vector<double> roads(size * size, infinity);
  for (std::size_t from = 0; from < size; ++from) roads[(from * size) + ((from + 1) % size)] = 1;
  problem->travel.distance = Matrix(size, roads);
  for (Stop& stop : problem->stops) stop.windows.clear();
  const Plan plan = solve(problem, iterations(50'000), 1);
  EXPECT_TRUE(plan.feasible);
  EXPECT_EQ(plan.cost, 7);
}

TEST(Solve, RepeatsItselfForTheSameSeedThreadsAndIterations) {
  const auto problem = scattered_problem(400, 1);
  SearchOptions options = iterations(90'000);
  const Plan first = solve(problem, options, 2);
  EXPECT_TRUE(first.feasible);
  EXPECT_EQ(first.search.iterations, 90'000);
  EXPECT_EQ(first.search.stopped_by, "iterations");
  EXPECT_EQ(solve(problem, options, 2).bare_routes(), first.bare_routes());
  options.seed = 2;
  EXPECT_NE(solve(problem, options, 2).bare_routes(), first.bare_routes());
}

TEST(Solve, GivesAFullPlanEvenIfStoppedAtOnce) {
  const std::stop_source stop;
  stop.request_stop();
  const Plan plan = solve(scattered_problem(30, 1), {.seconds = 1000}, 2, stop.get_token());
  EXPECT_TRUE(plan.feasible);
  EXPECT_EQ(plan.search.stopped_by, "signal");
}

TEST(Solve, KeepsToItsTimeWhenTheProgramAllowsFewerThreads) {
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  // A task reports every 0.1 s, so it would do so five times if it took the whole budget. Here the
  // first one uses the time up. The others, which queue, must then end within a report or two.
  constexpr int tasks = 50;
  int reports = 0;
  const auto count = [&](const Progress&) {
    if (++reports == 1) std::this_thread::sleep_for(std::chrono::milliseconds(500));
  };
  ::testing::internal::CaptureStderr();
  const Plan plan = solve(scattered_problem(10, 1), {.seconds = 0.5}, tasks, {}, count);
  EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
  EXPECT_TRUE(plan.feasible);
  EXPECT_LT(reports, 3 * tasks);
}

TEST(Solve, LeavesTheProgramItsThreads) {
  using Control = tbb::global_control;
  const std::size_t allowed = tbb::info::default_concurrency() + 3;
  const Control raised(Control::max_allowed_parallelism, allowed);
  std::size_t meanwhile = 0;
  const Plan plan = solve(scattered_problem(10, 1), iterations(100), 1, {}, [&](const Progress&) {
    meanwhile = Control::active_value(Control::max_allowed_parallelism);
  });
  EXPECT_EQ(meanwhile, allowed);
}

TEST(Solve, EndsAtOnceIfNoStopCanBeServed) {
  auto problem = scattered_problem(5, 1);
  for (Stop& stop : problem->stops) stop.skills = {"crane"};
  problem->stops[0].skip_cost = 7;
  const Plan plan = solve(problem, {.seconds = 1e6}, 1);
  EXPECT_EQ(plan.unserved.size(), 5);
  EXPECT_EQ(plan.cost, 7);
  EXPECT_EQ(solve(problem, iterations(1'000'000), 1).search.stopped_by, "iterations");
}

TEST(Solve, NeverEndsWorseThanAValidStart) {
  const auto problem = scattered_problem(80, 2);
  const Plan good = solve(problem, iterations(20'000), 1);
  SearchOptions options = iterations(50);
  options.initial = good.bare_routes();
  EXPECT_LE(solve(problem, options, 1).cost, good.cost);
}

TEST(Solve, RepairsABrokenStart) {
  const auto problem = scattered_problem(80, 2);
  const Plan good = solve(problem, iterations(20'000), 1);
  Routes broken = good.bare_routes();
  std::ranges::reverse(broken[0].stops);
  broken[1].stops.pop_back();
  broken[2].stops.push_back(broken[3].stops.front());
  SearchOptions options = iterations(1);
  const double from_nothing = solve(problem, options, 1).cost;
  options.initial = broken;
  const Plan repaired = solve(problem, options, 1);
  EXPECT_TRUE(repaired.feasible);
  EXPECT_LT(repaired.cost, from_nothing);
}

TEST(Solve, PutsTheFleetFirstWhenAskedTo) {
  // East, west, east again: one van drives 60, and two drive 40.
  auto problem = std::make_shared<Problem>(
      Problem{.depots = {{"hub", Point{}}}, .vehicles = {{.id = "van", .count = 3}}});
  for (const double time : {10, 30, 50}) {
    problem->stops.push_back({.id = std::to_string(time),
                              .position = Point{time == 30 ? -10.0 : 10.0, 0},
                              .windows = {{time, time}}});
  }
  EXPECT_EQ(solve(problem, iterations(2000), 1).cost, 40);
  problem->objective = Objective::fleet;
  const Plan plan = solve(problem, iterations(2000), 1);
  EXPECT_EQ(plan.totals.vehicles, 1);
  EXPECT_EQ(plan.cost, 60);
}

TEST(Solve, FillsAFleetThatIsTooSmall) {
  auto problem = scattered_problem(60, 3);
  for (Stop& stop : problem->stops) {
    stop.windows.clear();
    stop.demand = {10};
  }
  problem->vehicles[0].count = 4;
  const Plan plan = solve(problem, iterations(5000), 1);
  ASSERT_EQ(plan.unserved.size(), 20);
  EXPECT_EQ(plan.unserved[0].reason,
            "no place was found: total demand 600 is above the fleet's capacity, 400");
}

}  // namespace
}  // namespace flexvrp::testing
