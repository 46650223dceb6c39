#include <gtest/gtest.h>

#include "core/check/evaluate.h"
#include "core/check/obstacles.h"
#include "core/check/unserved.h"
#include "tests/support/brute_force.h"
#include "tests/support/line_problem.h"
#include "tests/support/property.h"
#include "tests/support/random_day.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

std::string reason(const Problem& problem, const Routes& routes = {}, std::size_t entry = 0) {
  return evaluate(problem, routes).unserved.at(entry).reason;
}

Problem one_shipment() {
  Problem problem = line(2);
  problem.shipments = {{StopIndex(0), StopIndex(1), {4}}};
  return problem;
}

TEST(Reasons, GiveTheNumbers) {
  Problem problem = line(1);
  EXPECT_EQ(reason(problem), "no place was found");
  problem.vehicles[0].shift.close = 15;
  EXPECT_EQ(reason(problem), "earliest return 20, the shift ends at 15");
  problem.stops[0].windows = {{0, 4}};
  EXPECT_EQ(reason(problem), "earliest arrival 10, closes at 4");
  problem.clock_times = true;
  EXPECT_EQ(reason(problem), "earliest arrival 00:10, closes at 00:04");
  problem.vehicles[0].max_distance = 12;
  EXPECT_EQ(reason(problem), "the shortest trip is 20, above the limit of 12");
  problem.vehicles[0].capacity = {10};
  problem.stops[0].demand = {11};
  EXPECT_EQ(
      reason(problem),
      "demand 11 is above the largest capacity, 10; with split, several trips could share it");
  problem.stops[0].skills = {"cold"};
  EXPECT_EQ(reason(problem), "no vehicle has the skill cold");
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

TEST(Reasons, NameTheLimitOfTheDay) {
  Problem problem = line(1);
  Vehicle& van = problem.vehicles[0];
  van.breaks = {{30, {{5, 8}}, true}};
  van.max_duration = 45;
  EXPECT_EQ(reason(problem),
            "the shortest day is 50 with its breaks, above the max_duration of 45");
  problem.stops[0].windows = {{0, 20}};
  EXPECT_EQ(reason(problem), "no time is left for break 1, which lasts 30 and starts from 5 to 8");
  van.speed_factor = 0.5;
  van.max_drive = 39;
  EXPECT_EQ(reason(problem), "the shortest drive is 40, above the max_drive of 39");
  van.max_stops = 0;
  EXPECT_EQ(reason(problem), "max_stops is 0");
}

TEST(Reasons, UseEachVehiclesRoads) {
  Problem problem = line(1);
  problem.stops[0].windows = {{0, 15}};
  problem.travel.profiles = {{"heavy", Matrix(2, {0, infinity, 1, 0})}};
  problem.vehicles = {{.id = "truck", .profile = ProfileIndex(0)},
                      {.id = "bike", .speed_factor = 0.5}};
  EXPECT_EQ(reason(problem), "truck: no road leads to it; bike: earliest arrival 20, closes at 15");
}

TEST(Reasons, AllowForAWayThroughAReload) {
  Problem problem = line(2);
  problem.depots.push_back({"yard"});
  // The only way to s2 is hub, s1, yard.
  constexpr double no = infinity;
  problem.travel.distance = Matrix(4, {0, no, 1, no, no, 0, no, 1, 1, 1, 0, no, 1, no, no, 0});
  EXPECT_EQ(reason(problem, {}, 1), "no road leads to it");
  problem.vehicles[0].reloads.at = {DepotIndex(1)};
  EXPECT_EQ(reason(problem, {}, 1), "no place was found");
}

TEST(Reasons, NameTheRelease) {
  Problem problem = line(1);
  problem.stops[0].release = 50;
  problem.stops[0].windows = {{0, 55}};
  const std::string too_late = "with the release at 50, earliest arrival 60, closes at 55";
  EXPECT_EQ(reason(problem), too_late);
  problem.vehicles[0].latest_departure = 40;
  EXPECT_EQ(reason(problem), "with the release at 50, it misses the latest departure, 40");
  problem.vehicles[0].reloads.at = {DepotIndex(0)};
  EXPECT_EQ(reason(problem), too_late);
  problem.stops[0].windows = {{0, 60}};
  EXPECT_EQ(reason(problem), "no place was found");
}

TEST(Reasons, NameAShipmentsOtherStop) {
  Problem problem = one_shipment();
  EXPECT_EQ(reason(problem), "no place was found for it and its delivery, stop s2");
  EXPECT_EQ(reason(problem, {through({1})}), "its pickup, stop s1, is served without it");
  problem.shipments[0].skip_cost = 5;
  EXPECT_EQ(reason(problem, {}, 1),
            "optional: no place was found for it and its pickup, stop s1, for less than their skip "
            "cost, 5");
  problem.vehicles[0].capacity = {5};
  problem.stops[1].pickup = {6};
  EXPECT_EQ(reason(problem, {}, 1), "pickup 6 is above the largest capacity, 5");
  EXPECT_EQ(reason(problem),
            "its delivery, stop s2, cannot be served: pickup 6 is above the largest capacity, 5");
}

TEST(Reasons, ShowThatNoOneVehicleServesBothStopsOfAShipment) {
  Problem problem = one_shipment();
  const std::string both = "it cannot be served with its delivery, stop s2: ";
  problem.stops[0].windows = {{50, 60}};
  problem.stops[1].windows = {{0, 55}};
  EXPECT_EQ(reason(problem), both + "earliest arrival 60 at stop s2, closes at 55");
  problem.vehicles[0].max_stops = 1;
  EXPECT_EQ(reason(problem), both + "max_stops is 1");
  problem.vehicles[0].capacity = {3};
  EXPECT_EQ(reason(problem), both + "load 4 is above the largest capacity, 3");
  problem.vehicles = {{.id = "van", .skills = {"cold"}}, {.id = "truck", .skills = {"lift"}}};
  problem.stops[0].skills = {"cold"};
  problem.stops[1].skills = {"lift"};
  EXPECT_EQ(reason(problem), both + "no vehicle has the skills cold and lift");
}

TEST(Reasons, AddUpWhatTheFleetCanTakeOn) {
  Problem problem = line(5);
  const auto shortfall = [&] { return fleet_shortfall(RouteEvaluator(problem)).value_or("none"); };
  Vehicle& van = problem.vehicles[0];
  van.capacity = {4};
  problem.shipments = {{StopIndex(0), StopIndex(1), {4}}};
  problem.stops[2].demand = problem.stops[3].pickup = {4};
  EXPECT_EQ(shortfall(), "none");
  problem.stops[2].pickup = problem.stops[4].pickup = {4};
  EXPECT_EQ(shortfall(), "total pickup 12 is above the fleet's capacity, 4");
  van.reloads = {.at = {DepotIndex(0)}, .max = 1};
  EXPECT_EQ(shortfall(), "total pickup 12 is above the fleet's capacity with all its reloads, 8");
  van.reloads.max.reset();
  EXPECT_EQ(shortfall(), "none");
  van.count = 2;
  van.max_stops = 2;
  EXPECT_EQ(shortfall(), "the fleet's max_stops add up to 4, for 5 required stops");
  problem.shipments[0].skip_cost = 1;
  EXPECT_EQ(shortfall(), "none");
}

TEST(Reasons, TryAStopInThePlan) {
  Problem problem = line(2);
  for (Stop& stop : problem.stops) stop.service = 10;
  problem.vehicles[0].max_duration = 55;
  const std::string too_long =
      "no place was found: with it, route 1 (van) takes at least 60, above its max_duration of 55";
  EXPECT_EQ(reason(problem, {through({1})}), too_long);
  problem.stops[0].priority = 3;
  EXPECT_EQ(reason(problem, {through({1})}),
            too_long + "; higher priorities took the room, such as stop s1 with 3 against its 0");
  EXPECT_EQ(reason(problem, {through({2})}), too_long);
  problem.stops[1].skip_cost = 1000;
  EXPECT_EQ(reason(problem, {through({1})}), "optional: " + too_long);
}

TEST(Reasons, BlameNoLimitWhereTheStopWouldFit) {
  Problem problem = line(2);
  problem.vehicles = {{.id = "van", .max_stops = 1}, {.id = "spare"}};
  problem.stops[0].priority = 3;
  EXPECT_EQ(reason(problem, {through({1})}), "no place was found");
  problem.vehicles = {{.id = "van", .max_stops = 2}};
  EXPECT_EQ(reason(problem, {through({1})}), "no place was found");
}

TEST(Reasons, NeverRuleOutAStopOfAWorkingDay) {
  int served = 0;
  for_all(3000, [&] {
    auto [problem, route] = draw_day();
    if (route.stops.size() > 1 && one_in(2)) {
      problem.shipments = {
          {route.stops[draw(0, 1) * (route.stops.size() - 2)], route.stops.back()}};
    }
    if (one_in(2)) {
      std::vector<double> times(problem.place_count() * problem.place_count());
      for (double& time : times) time = draw(0, 6);
      problem.travel.time = Matrix(problem.place_count(), times);
    }
    if (route.reloads.empty() && one_in(2)) problem.vehicles[0].reloads = {};
    const Plan plan = evaluate(problem, {route});
    if (!plan.feasible) return;
    // Limits that this very route only just keeps.
    problem.vehicles[0].max_duration = plan.totals.duration;
    problem.vehicles[0].max_drive = problem.vehicles[0].max_distance = plan.totals.distance;
    Obstacles obstacles(problem);
    for (const StopIndex stop : route.stops) {
      ++served;
      const auto proof = obstacles.against(stop);
      require(!proof, proof.value_or(""));
    }
  });
  EXPECT_GT(served, 2000);
}

}  // namespace
}  // namespace flexvrp::testing
