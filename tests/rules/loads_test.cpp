#include <gtest/gtest.h>

#include "core/check/evaluate.h"
#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

using Load = std::vector<double>;

Problem with_shipment() {
  Problem problem = line(3);
  problem.shipments = {{StopIndex(0), StopIndex(2), {4}}};
  return problem;
}

TEST(Pickups, RideToTheEndWhileDemandLeaves) {
  Problem problem = line(2);
  problem.stops[0].demand = {2, 1};
  problem.stops[0].pickup = {5, 0};
  problem.stops[1].demand = {6, 1};
  problem.vehicles[0].capacity = {10, 2};
  const Plan plan = in_order(problem);
  const TimedRoute& route = plan.routes.front();
  EXPECT_EQ(route.loaded, (Load{8, 2}));
  EXPECT_EQ(route.visits[0].on_board, (Load{11, 1}));
  EXPECT_EQ(route.visits[1].on_board, (Load{5, 0}));
  EXPECT_EQ(route.visits[1].load, (Load{8, 2}));
  EXPECT_EQ(messages(plan),
            "capacity: route 1 (van) carries 11 after stop s1, above its capacity of 10 in "
            "dimension 1\n");
  EXPECT_TRUE(evaluate(problem, {through({2, 1})}).feasible);
}

TEST(Shipments, AreOnBoardBetweenTheirStopsAndThroughAReload) {
  Problem problem = with_shipment();
  problem.stops[1].demand = {3};
  problem.vehicles[0].reloads.at = {DepotIndex(0)};
  const TimedRoute route = evaluate(problem, {through({1, 0, 2, 3})}).routes.front();
  EXPECT_EQ(route.loaded, Load{0});
  EXPECT_EQ(route.reloads[0].loaded, Load{3});
  EXPECT_EQ(route.reloads[0].on_board, Load{7});
  EXPECT_EQ(route.visits[1].on_board, Load{4});
  EXPECT_EQ(route.visits[2].on_board, Load{0});
}

TEST(Shipments, PayTheirSkipCostOnce) {
  Problem problem = with_shipment();
  EXPECT_EQ(messages(evaluate(problem, {through({2})})),
            "unserved: stop s1 is not served\nunserved: stop s3 is not served\n");
  problem.shipments[0].skip_cost = 7;
  const Plan plan = evaluate(problem, {through({2})});
  EXPECT_TRUE(plan.feasible);
  EXPECT_EQ(plan.cost, 40 + 7);
}

TEST(Shipments, MustBeWholeAndInOrder) {
  Problem problem = with_shipment();
  problem.vehicles[0].count = 2;
  problem.shipments[0].skip_cost = 7;
  const std::string not_delivered =
      "shipment: route 1 (van) picks up a shipment at stop s1, but does not deliver it to stop "
      "s3\n";
  EXPECT_EQ(messages(evaluate(problem, {through({1, 2})})), not_delivered);
  EXPECT_EQ(messages(evaluate(problem, {through({1, 2}), through({3})})),
            not_delivered +
                "shipment: route 2 (van) delivers a shipment to stop s3, but does not pick it up "
                "at stop s1\n");
  EXPECT_EQ(messages(evaluate(problem, {through({3, 2, 1})})),
            "shipment: route 1 (van) delivers a shipment to stop s3 before it picks it up at stop "
            "s1\n");
}

}  // namespace
}  // namespace flexvrp::testing
