#include <gtest/gtest.h>

#include "core/check/evaluate.h"
#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

Problem with_reloads(int stops) {
  Problem problem = line(stops);
  problem.vehicles[0].reloads = {.at = {DepotIndex(0)}, .service = 8};
  return problem;
}

Plan two_trips(const Problem& problem) {
  return evaluate(problem, {through({1, 0, 2})});
}

TEST(Reloads, AreVisitsWithAServiceThatCanBeHurried) {
  Problem problem = with_reloads(2);
  problem.travel.hurry = {{LegPart::service, 0.5, 2}};
  problem.stops[1].windows = {{0, 45}};
  const Plan plan = two_trips(problem);
  const TimedRoute& route = plan.routes.front();
  // Back at 20, and 8 + 20 more would be 3 too late.
  EXPECT_EQ(route.reloads[0].start, 20);
  EXPECT_NEAR(route.reloads[0].service, 5, 1e-9);
  EXPECT_EQ(route.reloads[0].leg.distance, 10);
  EXPECT_NEAR(plan.cost, 60 + (3 * 2), 1e-9);
  EXPECT_EQ(plan.bare_routes().front(), through({1, 0, 2}));
}

TEST(Reloads, PayTheOwnCostsOfLegsToAndFromTheDepot) {
  Problem problem = with_reloads(2);
  problem.travel.legs = {{PlaceIndex(1), PlaceIndex(0), {{.from = 1, .cost = 3}}},
                         {PlaceIndex(0), PlaceIndex(2), {{.from = 2, .cost = 4}}}};
  EXPECT_EQ(two_trips(problem).costs.travel_time, 3 + 4);
}

TEST(Reloads, GiveEachTripItsCapacityAndItsExcess) {
  Problem problem = with_reloads(2);
  problem.vehicles[0].capacity = {5};
  problem.stops[0].pickup = {6};
  problem.stops[1].demand = {7};
  EXPECT_EQ(messages(two_trips(problem)),
            "capacity: route 1 (van) carries 6 after stop s1 on trip 1, above its capacity of 5\n"
            "capacity: route 1 (van) carries 7 at the start of trip 2, above its capacity of 5\n");
  problem.weights.excess_load = 10;
  EXPECT_EQ(two_trips(problem).costs.excess_load, 10 * (1 + 2));
}

TEST(Reloads, NameEachBrokenRule) {
  Problem problem = with_reloads(2);
  problem.depots.push_back({"yard", Point{}});
  problem.vehicles[0].reloads = {.at = {DepotIndex(1)}, .max = 1};
  EXPECT_EQ(messages(evaluate(problem, {through({1, 0, 2, 0}), through({0})})),
            "reloads: route 1 (van) may not reload at hub\n"
            "reloads: route 1 (van) has 2 reloads, above its limit of 1\n"
            "reloads: route 1 (van) has no stop on trip 3\n"
            "reloads: a route of van reloads, but has no stop\n");
}

TEST(Reloads, OutOfRangeOrOrderAreViolations) {
  Route route = through({1, 2, 3});
  route.reloads = {{1, DepotIndex(7)}, {2}, {1}, {9}};
  const Plan plan = evaluate(with_reloads(3), {route});
  EXPECT_EQ(messages(plan),
            "reloads: route 1 (van) reloads at depots[7], which does not exist\n"
            "reloads: route 1 (van) lists a reload after 1 stop behind one after 2\n"
            "reloads: route 1 (van) reloads after 9 stops, but has only 3\n"
            "reloads: route 1 (van) has no stop on trip 2\n"
            "reloads: route 1 (van) has no stop on trip 4\n");
  EXPECT_EQ(plan.bare_routes().front(), through({1, 2, 0, 0, 3, 0}));
}

TEST(Release, HoldsBackOnlyItsOwnTrip) {
  Problem problem = with_reloads(2);
  problem.stops[0].windows = {{0, 10}};
  problem.stops[1].release = 50;
  const TimedRoute route = two_trips(problem).routes.front();
  EXPECT_EQ(route.departure, 0);
  EXPECT_EQ(route.reloads[0].leg.waiting, 30);
  EXPECT_EQ(route.visits[1].start, 50 + 8 + 20);
  EXPECT_EQ(messages(in_order(problem)),
            "release: route 1 (van) waits at hub for the release of stop s2 at 50, and then "
            "reaches stop s1 at 60 at the earliest, but it closes at 10\n");
}

TEST(Release, NamesTheTripThatIsTooLate) {
  Problem problem = with_reloads(2);
  problem.stops[0].release = 5;
  problem.stops[1].release = 50;
  problem.vehicles[0].shift.close = 90;
  EXPECT_EQ(messages(two_trips(problem)),
            "release: route 1 (van) waits at hub for the release of stop s2 at 50, and then "
            "reaches its end at 98 at the earliest, but the shift ends at 90\n");
  problem.vehicles[0].latest_departure = 4;
  EXPECT_EQ(messages(two_trips(problem)),
            "release: route 1 (van) waits at hub for the release of stop s1 at 5, but must depart "
            "by 4\n");
}

}  // namespace
}  // namespace flexvrp::testing
