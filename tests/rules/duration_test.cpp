#include <gtest/gtest.h>

#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

/// The stops want to be served at 10 and at 100, which would be a day of 120.
Problem stretched_day() {
  Problem problem = line(2);
  problem.stops[0].windows = {{0, 10}};
  problem.stops[0].late_cost = 3;
  problem.stops[1].windows = {{100, 110}};
  problem.stops[1].early_cost = 5;
  return problem;
}

TEST(MaxDuration, MovesTheDepartureWhereThatIsCheapest) {
  Problem problem = stretched_day();
  problem.vehicles[0].max_duration = 100;
  const Plan plan = in_order(problem);
  EXPECT_NEAR(plan.routes.front().departure, 20, 1e-9);
  EXPECT_NEAR(plan.costs.window, 20 * 3, 1e-9);
  problem.vehicles[0].latest_departure = 5;
  EXPECT_NEAR(in_order(problem).costs.window, (5 * 3) + (15 * 5), 1e-9);
}

TEST(MaxDuration, TakesTheEarliestOfEquallyCheapDays) {
  Problem problem = stretched_day();
  problem.stops[1].early_cost = 3;
  problem.vehicles[0].max_duration = 100;
  const TimedRoute route = in_order(problem).routes.front();
  EXPECT_NEAR(route.departure, 0, 1e-9);
  EXPECT_NEAR(route.visits[1].start, 80, 1e-9);
}

TEST(MaxDuration, ChoosesSlotsThatNoPriceOnDurationWouldChoose) {
  Problem problem = line(2);
  problem.stops[0].windows = {{10, 10}, {500, 500}};
  problem.stops[1].start_cost = CostFunction{{20, 20, 100}, {60, 60, 90}, {100, 100, 0}};
  problem.vehicles[0].max_duration = 90;
  // The days last 40, 80 and 120, and the middle one costs more than the mean of the others.
  EXPECT_EQ(in_order(problem).costs.window, 90);
}

TEST(MaxDuration, IsNamedWithTheShortestDayAndItsBreaks) {
  Problem problem = line(2);
  problem.vehicles[0].breaks = {{15, {{0, 100}}, true}};
  problem.vehicles[0].max_duration = 55;
  EXPECT_TRUE(in_order(problem).feasible);
  problem.vehicles[0].max_duration = 50;
  const Plan plan = in_order(problem);
  EXPECT_EQ(messages(plan),
            "max_duration: route 1 (van) takes at least 55, above its max_duration of 50\n");
  EXPECT_EQ(plan.totals.duration, 55);
  EXPECT_EQ(plan.routes.front().breaks.size(), 1);
  problem.stops[1].windows = {{0, 15}};
  EXPECT_EQ(messages(in_order(problem)),
            "time: route 1 (van) reaches stop s2 at 20 at the earliest, but it closes at 15\n"
            "max_duration: route 1 (van) takes at least 55, above its max_duration of 50\n");
}

TEST(MaxDuration, HasApproximateTimesPastTheLimitOnPasses) {
  // Each toll saves 2 for 2, so no bound tells the ways to save an odd amount apart.
  Problem problem = line(30);
  for (int leg = 0; leg < 30; ++leg) {
    problem.travel.legs.push_back(
        {PlaceIndex(leg), PlaceIndex(leg + 1), {{.from = 8, .cost = 2}, {.from = 10}}});
  }
  problem.vehicles[0].max_duration = 600 - 29;
  const Plan plan = in_order(problem);
  EXPECT_TRUE(plan.feasible);
  EXPECT_TRUE(plan.routes.front().approximate_times);
  EXPECT_EQ(plan.costs.travel_time, 30);
  // From one departure, a single pass proves it.
  problem.vehicles[0].latest_departure = 0;
  EXPECT_FALSE(in_order(problem).routes.front().approximate_times);
  EXPECT_EQ(in_order(problem).costs.travel_time, 30);
}

TEST(Overtime, IsPaidWhereItIsCheaperThanMissingAWindow) {
  Problem problem = stretched_day();
  problem.vehicles[0].duration_cost = 1;
  problem.vehicles[0].overtime = Overtime{90, 1.5};
  const Plan plan = in_order(problem);
  EXPECT_EQ(plan.totals.overtime, 30);
  EXPECT_EQ(plan.costs.overtime, 45);
  EXPECT_EQ(plan.cost, 40 + 120 + 45);
}

TEST(Overtime, IsAvoidedWhereItIsDearer) {
  Problem problem = stretched_day();
  problem.vehicles[0].duration_cost = 1;
  problem.vehicles[0].overtime = Overtime{90, 2.5};
  const Plan plan = in_order(problem);
  // A unit of it costs 3.5 and one of lateness 3, but one of the usual day only 1.
  EXPECT_EQ(plan.totals.overtime, 0);
  EXPECT_NEAR(plan.cost, 40 + 90 + (30 * 3), 1e-9);
}

}  // namespace
}  // namespace flexvrp::testing
