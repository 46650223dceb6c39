#include <gtest/gtest.h>

#include <cmath>

#include "core/check/evaluate.h"
#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

TEST(Evaluate, LeavesLaterInsteadOfWaiting) {
  Problem problem = line(2);
  problem.stops[1].windows = {{50, 90}};
  const TimedRoute route = in_order(problem).routes.front();
  // Two legs of 10 before the window opens at 50.
  EXPECT_NEAR(route.departure, 30, 1e-9);
  EXPECT_NEAR(route.visits[1].start, 50, 1e-9);
  EXPECT_EQ(route.totals.waiting, 0);
}

TEST(Evaluate, ServesEarlyWhenWaitingCannotBeAvoided) {
  Problem problem = line(2);
  problem.vehicles[0].latest_departure = 0;
  problem.stops[1].windows = {{50, 90}};
  const TimedRoute route = in_order(problem).routes.front();
  EXPECT_NEAR(route.visits[0].start, 10, 1e-9);
  EXPECT_NEAR(route.visits[1].leg.arrival, 20, 1e-9);
  EXPECT_NEAR(route.visits[1].leg.waiting, 30, 1e-9);
}

TEST(Evaluate, HurriesNoMoreThanNeededEvenWhenItIsFree) {
  Problem problem = line(2);
  problem.travel.hurry = {{LegPart::drive, 0.5, 0}};
  problem.stops[0].windows = {{0, 8}};
  EXPECT_NEAR(in_order(problem).totals.time_saved, 2, 1e-9);
}

TEST(Evaluate, SaysByWhichMeansTimeWasSaved) {
  Problem problem = line(2);
  problem.travel.hurry = {{LegPart::drive, 0.5, 3}};
  problem.stops[0].windows = {{10, 10}};
  problem.stops[0].service = 10;
  problem.stops[0].hurry = {{LegPart::service, 0.2, 1}};
  problem.stops[1].windows = {{0, 25}};
  const TimedRoute route = in_order(problem).routes.front();
  // 5 must go: 2 from the service at 1 each, then 3 from the drive at 3 each.
  EXPECT_NEAR(route.visits[0].service, 8, 1e-9);
  EXPECT_NEAR(route.visits[1].leg.drive, 7, 1e-9);
  EXPECT_NEAR(route.visits[1].leg.saved.service, 2, 1e-9);
  EXPECT_NEAR(route.totals.travel_time_cost, 11, 1e-9);
}

TEST(Evaluate, SaysWhereToPayAToll) {
  Problem problem = line(1);
  problem.travel.legs = {{PlaceIndex(0), PlaceIndex(1), {{.from = 5, .cost = 7}, {.from = 10}}}};
  EXPECT_FALSE(in_order(problem).routes.front().visits[0].leg.pays_toll);
  problem.stops[0].windows = {{0, 6}};
  const Plan plan = in_order(problem);
  EXPECT_TRUE(plan.routes.front().visits[0].leg.pays_toll);
  EXPECT_NEAR(plan.cost, 27, 1e-9);
}

TEST(Evaluate, KeepsItsPrecisionWithTimestamps) {
  constexpr double epoch = 1.7e12;
  Problem problem = line(1);
  problem.stops[0].position = Point{1, 1};
  problem.stops[0].windows = {{epoch, epoch + 1}};
  problem.stops[0].late_cost = 1000;
  problem.vehicles[0].shift.open = epoch;
  EXPECT_NEAR(in_order(problem).totals.window_cost, 1000 * (std::sqrt(2.0) - 1), 1e-6);
}

TEST(Evaluate, TimesApproximatelyPastTheLimitOnPieces) {
  // Each toll saves another power of two for as much money, so all 2^16 choices stay distinct.
  Problem problem = line(16);
  problem.vehicles[0].latest_departure = 0;
  for (int leg = 0; leg < 16; ++leg) {
    const double saving = std::ldexp(1, leg);
    problem.travel.legs.push_back(
        {PlaceIndex(leg), PlaceIndex(leg + 1), {{.cost = saving}, {.from = saving}}});
  }
  // Without tolls the last stop is reached at 65,535, and each unit before that costs 1.
  for (const double close : {0.0, 30'000.0, 65'535.0}) {
    problem.stops.back().windows = {{0, close}};
    const Plan plan = in_order(problem);
    EXPECT_TRUE(plan.feasible);
    EXPECT_TRUE(plan.routes.front().approximate_times);
    EXPECT_LE(plan.routes.front().visits.back().start, close);
    EXPECT_GE(plan.costs.travel_time, 65'535 - close);
    EXPECT_LE(plan.costs.travel_time, 1.001 * (65'535 - close));
  }
  // 2^12 choices are beyond a search, and within the limit.
  problem.travel.legs.resize(12);
  problem.stops.back().windows.clear();
  problem.stops[11].windows = {{0, 1'234}};
  EXPECT_FALSE(in_order(problem).routes.front().approximate_times);
  EXPECT_EQ(in_order(problem).costs.travel_time, 4'095 - 1'234);
}

TEST(Evaluate, NamesEachBrokenRule) {
  Problem problem = line(3);
  problem.vehicles[0].capacity = {5};
  problem.vehicles[0].max_distance = 30;
  problem.stops[0].demand = {6};
  problem.stops[1].skills = {"cold"};
  problem.stops[1].windows = {{0, 15}};
  const Route both{VehicleIndex(0), {StopIndex(0), StopIndex(1)}};
  const Route again{VehicleIndex(0), {StopIndex(0)}};
  const Plan plan = evaluate(problem, {both, again});
  EXPECT_FALSE(plan.feasible);
  EXPECT_EQ(messages(plan),
            "skills: route 1 (van) lacks the skill cold for stop s2\n"
            "capacity: route 1 (van) carries 6, above its capacity of 5\n"
            "max_distance: route 1 (van) drives 40, above its limit of 30\n"
            "time: route 1 (van) reaches stop s2 at 20 at the earliest, but it closes at 15\n"
            "capacity: route 2 (van) carries 6, above its capacity of 5\n"
            "fleet: 2 routes use van, of which there are 1\n"
            "duplicate: stop s1 is visited 2 times\n"
            "unserved: stop s3 is not served\n");
}

}  // namespace
}  // namespace flexvrp::testing
