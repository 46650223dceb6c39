#include "core/schedule/evaluate.h"

#include <gtest/gtest.h>

#include <cmath>

#include "core/model/input_error.h"
#include "core/schedule/obstacles.h"
#include "tests/support/brute_force.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

/// One van, and stops every 10 along a line.
Problem line(int stops) {
  Problem problem{.depots = {{"hub", Point{}}}, .vehicles = {{.id = "van"}}};
  for (int number = 1; number <= stops; ++number) {
    problem.stops.push_back(
        {.id = "s" + std::to_string(number), .position = Point{10.0 * number, 0}});
  }
  return problem;
}

Plan in_order(const Problem& problem) {
  Route route;
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) route.stops.emplace_back(stop);
  return evaluate(problem, {route});
}

std::string messages(const Plan& plan) {
  std::string all;
  for (const Violation& violation : plan.violations)
    all += violation.rule + ": " + violation.message + "\n";
  return all;
}

std::string reason_for_first_stop(const Problem& problem) {
  return evaluate(problem, {}).unserved.front().reason;
}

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

TEST(Evaluate, RefusesPastTheLimitOnPieces) {
  // Each toll saves another power of two for as much money, so all 2^16 choices stay distinct.
  Problem problem = line(16);
  problem.vehicles[0].latest_departure = 0;
  for (int leg = 0; leg < 16; ++leg) {
    const double saving = std::ldexp(1, leg);
    problem.travel.legs.push_back(
        {PlaceIndex(leg), PlaceIndex(leg + 1), {{.cost = saving}, {.from = saving}}});
  }
  EXPECT_THROW(in_order(problem), InputError);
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
            "capacity: route 1 (van) carries 6, above its capacity of 5\n"
            "skills: route 1 (van) lacks the skill cold for stop s2\n"
            "max_distance: route 1 (van) drives 40, above its limit of 30\n"
            "time: route 1 (van) reaches stop s2 at 20 at the earliest, but it closes at 15\n"
            "capacity: route 2 (van) carries 6, above its capacity of 5\n"
            "fleet: 2 routes use van, of which there are 1\n"
            "duplicate: stop s1 is visited 2 times\n"
            "unserved: stop s3 is not served\n");
}

TEST(Reasons, GiveTheNumbers) {
  Problem problem = line(1);
  EXPECT_EQ(reason_for_first_stop(problem), "no place was found");
  problem.vehicles[0].shift.close = 15;
  EXPECT_EQ(reason_for_first_stop(problem), "earliest return 20, the shift ends at 15");
  problem.stops[0].windows = {{0, 4}};
  EXPECT_EQ(reason_for_first_stop(problem), "earliest arrival 10, closes at 4");
  problem.clock_times = true;
  EXPECT_EQ(reason_for_first_stop(problem), "earliest arrival 00:10, closes at 00:04");
  problem.vehicles[0].max_distance = 12;
  EXPECT_EQ(reason_for_first_stop(problem), "the shortest trip is 20, above the limit of 12");
  problem.vehicles[0].capacity = {10};
  problem.stops[0].demand = {11};
  EXPECT_EQ(reason_for_first_stop(problem), "demand 11 is above the largest capacity, 10");
  problem.stops[0].skills = {"cold"};
  EXPECT_EQ(reason_for_first_stop(problem), "no vehicle has the skill cold");
}

TEST(Reasons, NeverRuleOutAStopThatSomeRouteServes) {
  int served = 0;
  for_all(2000, [&] {
    const auto problem = draw_problem(
        {.stops = 4, .costs = static_cast<CostKind>(draw(0, 2)), .fleet = true, .integral = false});
    Obstacles obstacles(*problem);
    for (const Route& route : draw_routes(*problem, 2)) {
      if (cost_of_route(*problem, route) == infinity) continue;
      for (const StopIndex stop : route.stops) {
        ++served;
        const auto reason = obstacles.against(stop);
        require(!reason, reason.value_or(""));
      }
    }
  });
  EXPECT_GT(served, 1000);
}

}  // namespace
}  // namespace flexvrp::testing
