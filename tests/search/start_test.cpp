#include <gtest/gtest.h>

#include <array>
#include <set>

#include "core/check/evaluate.h"
#include "core/model/random.h"
#include "core/search/start/far_first.h"
#include "core/search/start/first_routes.h"
#include "core/search/start/savings.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

using Builder = Routes (*)(const SearchSpace&, std::span<const Node>);
constexpr std::array<Builder, 3> builders{routes_by_savings, routes_far_first, first_routes};

Routes built_by(Builder builder, const std::shared_ptr<Problem>& problem) {
  const SearchSpace space(problem);
  return builder(space, space.sweep);
}

TEST(Start, JoinsTheStopsThatSaveMost) {
  auto problem = std::make_shared<Problem>(Problem{
      .depots = {{"hub", Point{}}}, .vehicles = {{.id = "van", .count = 4, .capacity = {2}}}});
  for (const double x : {10, 30, 20, 40}) {
    problem->stops.push_back({.id = std::to_string(x), .position = Point{x, 0}, .demand = {1}});
  }
  for (const Builder builder : builders) {
    EXPECT_EQ(evaluate(*problem, built_by(builder, problem)).cost, (2 * 40) + (2 * 20));
  }
}

TEST(Start, KeepsLoadsAndHardWindows) {
  for (const bool has_windows : {true, false}) {
    const auto problem = scattered_problem(300, 1);
    if (!has_windows) {
      for (Stop& stop : problem->stops) stop.windows.clear();
    }
    for (const Builder builder : builders) {
      const Routes routes = built_by(builder, problem);
      EXPECT_TRUE(evaluate(*problem, routes).feasible);
      EXPECT_LT(routes.size(), 50);
    }
  }
}

TEST(Start, FillsVehiclesWhereNarrowWindowsDefeatSavings) {
  // 2,000 stops in a far town need at least 100 vehicles.
  auto problem = std::make_shared<Problem>(Problem{
      .depots = {{"hub", Point{}}}, .vehicles = {{.id = "van", .count = 400, .capacity = {20}}}});
  Random random(1);
  for (int stop = 0; stop < 2000; ++stop) {
    const double opens = 100 + random.below(1100);
    problem->stops.push_back({.id = std::to_string(stop),
                              .position = Point{40 + (10 * random.unit()), 10 * random.unit()},
                              .demand = {1},
                              .service = 10,
                              .windows = {{opens, opens + 120}}});
  }
  EXPECT_GT(built_by(routes_by_savings, problem).size(), 130);
  EXPECT_LE(built_by(first_routes, problem).size(), 103);
}

TEST(Start, ServesNoStopTwiceWithEveryFeature) {
  std::size_t joined = 0;
  for_all(600, [&] {
    const auto problem = draw_problem({.stops = draw(1, 20),
                                       .costs = static_cast<CostKind>(draw(0, 2)),
                                       .fleet = one_in(2),
                                       .integral = one_in(2)});
    std::set<std::size_t> served;
    for (const Route& route : built_by(builders.at(draw(0, 2)), problem)) {
      joined += route.stops.size() - 1;
      for (const StopIndex stop : route.stops) {
        require(served.insert(stop.value).second, "no stop is served twice");
      }
    }
  });
  EXPECT_GT(joined, 600);
}

}  // namespace
}  // namespace flexvrp::testing
