#include "core/search/plan/route_pool.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

using ::testing::ElementsAre;

struct PoolRig {
  explicit PoolRig(int capacity) : problem(scattered_problem(40, 1)), pool(capacity) {}

  void note(const std::vector<Node>& stops, double cost) {
    WorkingRoute route;
    route.reset(problem, 0);
    route.splice(problem, 1, 1, stops);
    pool.note(route, cost);
  }
  [[nodiscard]] std::vector<Node> stops(std::size_t index) const {
    const std::span<const Node> found = pool.stops(pool.entries()[index]);
    return {found.begin(), found.end()};
  }

  CompiledProblem problem;
  RoutePool pool;
};

TEST(RoutePool, KeepsTheCheapestOrderOfEachSetOfStops) {
  PoolRig rig(100);
  rig.note({1, 2, 3}, 10);
  rig.note({4, 5}, 7);
  rig.note({3, 1, 2}, 9);
  rig.note({2, 1, 3}, 11);
  ASSERT_EQ(rig.pool.entries().size(), 2);
  EXPECT_THAT(rig.stops(0), ElementsAre(3, 1, 2));
  EXPECT_EQ(rig.pool.entries()[0].cost, 9);
}

TEST(RoutePool, TakesRoutesAgainOnceSomeAreForgotten) {
  PoolRig rig(32);
  for (Node first = 1; first < 30; ++first) rig.note({first, first + 1}, first);
  ASSERT_EQ(rig.pool.entries().size(), 4);

  rig.pool.keep_only(std::vector{1, 3});
  rig.note({5, 4}, 1);
  rig.note({9}, 1);
  ASSERT_EQ(rig.pool.entries().size(), 3);
  EXPECT_THAT(rig.stops(0), ElementsAre(2, 3));
  EXPECT_THAT(rig.stops(1), ElementsAre(5, 4));
  EXPECT_THAT(rig.stops(2), ElementsAre(9));
}

}  // namespace
}  // namespace flexvrp::testing
