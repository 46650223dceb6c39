// A cold search cannot climb from one mix of vehicles to another, so these need a single move.
#include <gtest/gtest.h>

#include "core/search/control/annealing.h"

namespace flexvrp::testing {
namespace {

constexpr int stop_count = 80;
constexpr VehicleIndex small(0);
constexpr VehicleIndex large(1);

/// Two small vehicles or one large one hold all stops, which are at one place 10 away.
std::shared_ptr<Problem> two_sizes(double large_fixed_cost) {
  auto problem = std::make_shared<Problem>(Problem{
      .depots = {{"hub", Point{}}},
      .vehicles = {{.id = "small", .count = 2, .capacity = {stop_count / 2.0}, .fixed_cost = 1000},
                   {.id = "large", .capacity = {stop_count}, .fixed_cost = large_fixed_cost}}});
  for (int stop = 0; stop < stop_count; ++stop) {
    problem->stops.push_back({.id = std::to_string(stop), .position = Point{10, 0}, .demand = {1}});
  }
  return problem;
}

Route route_of(VehicleIndex vehicle, int from, int to) {
  Route route{vehicle, {}};
  for (int stop = from; stop < to; ++stop) route.stops.emplace_back(stop);
  return route;
}

double cost_after_a_cold_search(const std::shared_ptr<Problem>& problem, const Routes& start) {
  const SearchSpace space(problem);
  SearchState<HardTiming> search(space, 1);
  search.start_from(start);
  RunMemory memory;
  anneal(search, search.sweep, memory, {.heat = 0, .covers = false}, Pace(0, 3000, {}));
  return search.best.score().cost;
}

TEST(FleetMix, ALargeVehicleGivesWayToTwoSmallOnes) {
  EXPECT_NEAR(cost_after_a_cold_search(two_sizes(2100), {route_of(large, 0, stop_count)}),
              2 * (1000 + 20), 1e-6);
}

TEST(FleetMix, TwoSmallVehiclesGiveWayToALargeOne) {
  const Routes start{route_of(small, 0, stop_count / 2),
                     route_of(small, stop_count / 2, stop_count)};
  EXPECT_NEAR(cost_after_a_cold_search(two_sizes(1900), start), 1900 + 20, 1e-6);
}

}  // namespace
}  // namespace flexvrp::testing
