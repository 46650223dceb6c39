// The search with the working day and with goods. solve() throws if the evaluation refuses any plan
// or cost that a task hands in.
#include <gtest/gtest.h>

#include <algorithm>

#include "core/check/evaluate.h"
#include "core/strategy/judge.h"
#include "core/strategy/solve.h"
#include "tests/strategy/rig.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

void check_against_enumeration(int cases, Shape shape, const SearchOptions& options) {
  const int most_stops = shape.stops;
  shape.fleet = true;
  shape.integral = false;
  for_all(cases, [&] {
    shape.stops = draw(1, most_stops);
    const auto problem = draw_problem(shape);
    const std::optional<Score> found = judge(*problem, solve(problem, options, 1).bare_routes());
    const Score best = best_by_enumeration(*problem);
    require(found.has_value(), "the plan breaks no rule");
    require(found->left_out() == best.left_out(), "the required stops left out");
    require_equal(found->cost, best.cost, "the cost");
  });
}

TEST(Rules, FindsTheBestDayWithHardWindows) {
  check_against_enumeration(
      150, {.stops = 5, .costs = CostKind::rigid, .rules = rules_of_the_day()}, iterations(10'000));
}

TEST(Rules, FindsTheBestDayWithAnyCosts) {
  check_against_enumeration(100, {.stops = 5, .rules = rules_of_the_day()}, iterations(5000));
}

TEST(Rules, FindsTheBestWayForGoodsWithHardWindows) {
  check_against_enumeration(150, {.stops = 4, .costs = CostKind::rigid, .rules = rules_of_goods()},
                            iterations(10'000));
}

TEST(Rules, FindsTheOptimumWithAllRulesAndCosts) {
  check_against_enumeration(100, {.stops = 4, .rules = all_rules()}, iterations(5000));
}

TEST(Rules, EveryMethodKeepsThemInLargerPlans) {
  for_all(40, [] {
    const int stops = draw(8, 30);
    const auto problem =
        draw_problem({.stops = stops,
                      .costs = static_cast<CostKind>(draw(0, 2)),
                      .fleet = true,
                      .integral = one_in(2),
                      .rules = static_cast<RuleMix>(draw(0, static_cast<int>(all_rules())))});
    if (one_in(4)) problem->objective = Objective::fleet;
    SearchOptions options = one_in(4) ? iterations(40, Method::ils) : iterations(700UL * stops);
    if (one_in(3)) options.initial = draw_routes(*problem, 3);
    const Plan plan = solve(problem, options, 1);
    require(judge(*problem, plan.bare_routes()).has_value(), "the plan breaks no rule");
  });
}

/// Small vans that reload, with returns, shipments, a lunch break and overtime.
std::shared_ptr<Problem> busy_day(int stops) {
  auto problem = scattered_problem(stops, 3);
  Vehicle& van = problem->vehicles.front();
  van.capacity = {40};
  van.count = stops / 2;
  van.fixed_cost = 30;
  van.reloads = {.at = {DepotIndex(0)}, .service = 5};
  van.duration_cost = 0.2;
  van.max_duration = 400;
  van.overtime = {300, 0.5};
  van.breaks = {{.duration = 20, .windows = {{200, 300}}}};
  for (int first = 0; first + 2 < stops; first += 10) {
    Stop& pickup = problem->stops[first];
    Stop& delivery = problem->stops[first + 1];
    problem->shipments.push_back({StopIndex(first), StopIndex(first + 1), pickup.demand});
    pickup.demand = delivery.demand = {};
    pickup.windows = delivery.windows = {};
    problem->stops[first + 2].pickup = {15};
  }
  return problem;
}

void expect_full_plan_with_reloads(const Plan& plan) {
  EXPECT_TRUE(plan.feasible);
  EXPECT_TRUE(std::ranges::any_of(plan.routes,
                                  [](const TimedRoute& route) { return !route.reloads.empty(); }));
}

TEST(Rules, RegionsAndPolishingKeepShipmentsWholeAndTripsValid) {
  expect_full_plan_with_reloads(solve(busy_day(450), iterations(280'000), 2));
}

TEST(Rules, TheStartOfALargePlanKeepsThem) {
  expect_full_plan_with_reloads(solve(busy_day(1600), iterations(5000), 1));
}

TEST(Rules, AGivenPlanKeepsItsReloads) {
  const auto problem = busy_day(60);
  const Plan good = solve(problem, iterations(20'000), 1);
  SearchOptions options = iterations(1);
  options.initial = good.bare_routes();
  EXPECT_LE(solve(problem, options, 1).cost, good.cost);
}

TEST(Rules, AGivenPlanIsMendedIfItSplitsShipmentsAndLacksReloads) {
  const auto problem = busy_day(60);
  Routes broken = solve(problem, iterations(20'000), 1).bare_routes();
  for (Route& route : broken) route.reloads.clear();
  std::ranges::reverse(broken[0].stops);
  std::swap(broken[1].stops.back(), broken[2].stops.front());
  ASSERT_FALSE(evaluate(*problem, broken).feasible);
  SearchOptions options = iterations(1);
  options.initial = broken;
  expect_full_plan_with_reloads(solve(problem, options, 1));
}

TEST(Rules, OneUrgentStopOutweighsManyOthers) {
  // The one van holds either the urgent stop's load or all the others'.
  auto problem = scattered_problem(41, 1);
  problem->vehicles.front() = {.id = "van", .capacity = {40}};
  for (Stop& stop : problem->stops) {
    stop.windows.clear();
    stop.demand = {1};
  }
  problem->stops[7].demand = {38};
  problem->stops[7].priority = 1;
  const Plan plan = solve(problem, iterations(5000), 1);
  const std::vector<StopIndex> served = plan.bare_routes().at(0).stops;
  EXPECT_EQ(served.size(), 3);
  EXPECT_EQ(std::ranges::count(served, StopIndex(7)), 1);
}

}  // namespace
}  // namespace flexvrp::testing
