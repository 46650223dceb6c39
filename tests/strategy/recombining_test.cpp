#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/strategy/elite_pool.h"
#include "core/strategy/recombining/edge_assembly.h"
#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

constexpr int stop_count = 12;

/// Routes with stops, of which one may be left out.
Routes draw_plan(const Problem& problem) {
  Routes routes = draw_routes(problem, draw(1, 4));
  if (one_in(3) && !routes.back().stops.empty()) routes.back().stops.pop_back();
  std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
  return routes;
}

TEST(EdgeAssembly, GivesEachStopTheSuccessorOfOneParent) {
  int mixed = 0;
  for_all(300, [&] {
    const auto problem = scattered_problem(stop_count, 1);
    const Routes base = draw_plan(*problem);
    const Routes donor = draw_plan(*problem);
    Random random(draw(1, 1000));
    const auto cross = [&](const Routes& other, double chance) {
      return assemble_edges(LegCycles(stop_count, base, other, false, random), chance, random);
    };
    const Routes child = cross(donor, 0.3);

    const auto next = successors(child, stop_count);
    const auto in_base = successors(base, stop_count);
    const auto in_donor = successors(donor, stop_count);
    std::set<std::size_t> served;
    for (const Route& route : child) {
      for (const StopIndex stop : route.stops) {
        const std::size_t index = stop.value;
        require(served.insert(index).second, "no stop is served twice");
        require(next[index] == in_base[index] || next[index] == in_donor[index],
                "an inherited leg");
      }
    }
    mixed += next != in_base && next != in_donor ? 1 : 0;
    require(successors(cross(donor, 1), stop_count) == in_donor,
            "trading every cycle gives the donor");
    require(cross(base, 1) == base, "equal parents give the same");
  });
  EXPECT_GT(mixed, 100);
}

TEST(LegCycles, SeesNoDifferenceInDirectionWhereRoutesAreReversible) {
  for_all(100, [] {
    const Routes base = draw_plan(*scattered_problem(stop_count, 1));
    Routes turned = base;
    for (Route& route : turned) std::ranges::reverse(route.stops);
    Random random(draw(1, 1000));
    require(LegCycles(stop_count, base, turned, true, random).cycles().empty(), "no cycle");
    require(!LegCycles(stop_count, base, turned, false, random).cycles().empty(), "some cycle");
  });
}

TEST(LegCycles, TellsHowManyRoutesACycleAdds) {
  int changes = 0;
  for_all(300, [&] {
    const auto problem = scattered_problem(stop_count, 1);
    const Routes base = draw_plan(*problem);
    const Routes donor = draw_plan(*problem);
    Random random(draw(1, 1000));
    LegCycles difference(stop_count, base, donor, one_in(2), random);
    for (const LegCycles::Cycle& cycle : difference.cycles()) {
      require(std::ssize(difference.child(cycle)) == std::ssize(base) + cycle.more_routes,
              "the number of routes");
      changes += cycle.more_routes != 0 ? 1 : 0;
    }
  });
  EXPECT_GT(changes, 100);
}

Elite tour(std::initializer_list<std::size_t> stops, double cost) {
  Elite elite{.routes = {Route{}}, .score = {.cost = cost}};
  for (const std::size_t stop : stops) elite.routes.front().stops.emplace_back(stop);
  return elite;
}

std::vector<double> costs_in(const ElitePool& pool) {
  std::vector<double> costs;
  for (const Elite& elite : pool.plans()) costs.push_back(elite.score.cost);
  return costs;
}

TEST(ElitePool, KeepsOnlyTheBetterOfTwoPlansWithinTheSpacing) {
  ElitePool pool(6, 2);
  EXPECT_TRUE(pool.add(tour({0, 1, 2, 3, 4, 5}, 10), 0.5));
  // Stops 3, 4 and 5 have another successor: half of all.
  EXPECT_FALSE(pool.add(tour({0, 1, 2, 3, 5, 4}, 11), 0.5));
  EXPECT_FALSE(pool.add(tour({5, 4, 3, 2, 1, 0}, 12), 0.5));
  EXPECT_EQ(costs_in(pool), (std::vector<double>{10, 12}));
  EXPECT_EQ(pool.mean_difference(), 1);

  EXPECT_TRUE(pool.add(tour({0, 1, 2, 3, 5, 4}, 9), 0.5));
  EXPECT_EQ(costs_in(pool), (std::vector<double>{9, 12}));
  EXPECT_FALSE(pool.add(tour({0, 1, 2, 3, 4, 5}, 10), 0.4));
  EXPECT_EQ(costs_in(pool), (std::vector<double>{9, 10}));
}

}  // namespace
}  // namespace flexvrp::testing
