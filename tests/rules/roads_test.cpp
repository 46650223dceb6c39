#include <gtest/gtest.h>

#include "core/check/evaluate.h"
#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

TEST(Roads, AreThoseOfTheVehiclesProfileAtItsSpeed) {
  Problem problem = line(1);
  problem.travel.profiles = {{"bike", Matrix(2, {0, 7, 9, 0}), Matrix(2, {0, 30, 50, 0})}};
  EXPECT_EQ(in_order(problem).totals.duration, 20);
  problem.vehicles[0].profile = ProfileIndex(0);
  problem.vehicles[0].speed_factor = 2;
  const Plan plan = in_order(problem);
  EXPECT_EQ(plan.totals.distance, 7 + 9);
  EXPECT_EQ(plan.totals.duration, (30 + 50) / 2);
}

TEST(Roads, HaveNoLengthWithinOnePlace) {
  Problem problem = line(2);
  problem.travel.distance = Matrix(2, {5, 7, 9, 5});
  problem.stops[1].place = 1;
  EXPECT_EQ(in_order(problem).totals.distance, 7 + 0 + 9);
}

TEST(Roads, ThatAProfileLacksAreNamed) {
  Problem problem = line(1);
  problem.travel.profiles = {{"truck", Matrix(2, {0, 7, infinity, 0})}};
  problem.vehicles[0].profile = ProfileIndex(0);
  problem.vehicles[0].max_duration = 100;
  EXPECT_EQ(messages(in_order(problem)), "road: route 1 (van) has no road from s1 to hub\n");
}

TEST(MaxDrive, CountsNominalDrivesWhateverTheHurry) {
  Problem problem = line(2);
  problem.travel.hurry = {{LegPart::drive, 0.5, 0}};
  problem.stops[0].service = 100;
  problem.vehicles[0].speed_factor = 2;
  problem.vehicles[0].max_drive = 20;
  EXPECT_TRUE(in_order(problem).feasible);
  problem.vehicles[0].max_drive = 19;
  EXPECT_EQ(messages(in_order(problem)),
            "max_drive: route 1 (van) drives for 20, above its max_drive of 19\n");
}

TEST(MaxStops, CountsNoReloads) {
  Problem problem = line(2);
  problem.vehicles[0].reloads.at = {DepotIndex(0)};
  problem.vehicles[0].max_stops = 2;
  EXPECT_TRUE(evaluate(problem, {through({1, 0, 2})}).feasible);
  problem.vehicles[0].max_stops = 1;
  EXPECT_EQ(messages(in_order(problem)),
            "max_stops: route 1 (van) has 2 stops, above its max_stops of 1\n");
}

}  // namespace
}  // namespace flexvrp::testing
