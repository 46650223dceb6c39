#include <gtest/gtest.h>

#include "core/check/evaluate.h"
#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

/// s1 and s2 are both 10 from the hub, and s3 is 30.
Problem two_at_one_address() {
  Problem problem = line(3);
  problem.stops[1].position = problem.stops[0].position;
  for (Stop& stop : problem.stops) {
    stop.setup = 8;
    stop.service = 2;
  }
  return problem;
}

TEST(Setup, IsSparedAfterAStopAtTheSamePlace) {
  const TimedRoute route = in_order(two_at_one_address()).routes.at(0);
  // s1 starts at 10 and takes 8 + 2, s2 takes 2, and s3 is 20 further.
  EXPECT_EQ(route.visits[0].setup, 8);
  EXPECT_EQ(route.visits[1].setup, 0);
  EXPECT_EQ(route.visits[1].start, 20);
  EXPECT_EQ(route.visits[2].start, 42);
  EXPECT_EQ(route.visits[2].service, 2);
  EXPECT_EQ(route.return_time, 42 + 8 + 2 + 30);
  EXPECT_EQ(route.totals.waiting, 0);
}

TEST(Setup, IsDueAgainAfterAReload) {
  Problem problem = two_at_one_address();
  problem.vehicles[0].reloads.at = {DepotIndex(0)};
  EXPECT_EQ(evaluate(problem, {through({1, 0, 2})}).routes.at(0).visits.at(1).setup, 8);
}

TEST(Setup, GoesByTheRowsOfAMatrixAndNotByPositions) {
  Problem problem = two_at_one_address();
  problem.travel.time = Matrix(4, std::vector<double>(16, 5));
  EXPECT_EQ(in_order(problem).routes.at(0).visits.at(1).setup, 8);
  problem.stops[1].place = 1;
  EXPECT_EQ(in_order(problem).routes.at(0).visits.at(1).setup, 0);
}

TEST(Setup, BeginsWithinTheWindowAndCannotBeHurried) {
  Problem problem = two_at_one_address();
  problem.stops[0].windows = {{10, 10}};
  problem.travel.hurry = {{LegPart::leg, 1, 1}};
  // With all of s1's service bought, s2 starts at 10 + 8.
  problem.stops[1].windows = {{0, 18}};
  EXPECT_EQ(in_order(problem).costs.travel_time, 2);
  problem.stops[1].windows = {{0, 17}};
  EXPECT_FALSE(in_order(problem).feasible);
}

TEST(Setup, IsNotInterruptedByABreakAndIsNoDriving) {
  Problem problem = line(1);
  problem.stops[0] = {
      .id = "s1", .position = Point{10, 0}, .service = 2, .windows = {{10, 10}}, .setup = 8};
  Vehicle& van = problem.vehicles[0];
  van.max_drive = 20;
  van.breaks = {{.duration = 5, .windows = {{12, 20}}, .always = true}};
  EXPECT_EQ(in_order(problem).routes.at(0).breaks.at(0).start, 20);
  van.breaks[0].windows = {{12, 19}};
  EXPECT_FALSE(in_order(problem).feasible);
}

TEST(Setup, RulesOutOnlyAStopThatCannotBeSparedIt) {
  Problem problem = two_at_one_address();
  problem.stops[0].setup = 100;
  problem.vehicles[0].shift.close = 65;
  const Plan plan = evaluate(problem, {});
  EXPECT_EQ(plan.unserved.at(0).reason, "no place was found");
  EXPECT_EQ(plan.unserved.at(2).reason,
            "with the setup of 8, earliest return 70, the shift ends at 65");
}

}  // namespace

}  // namespace flexvrp::testing
