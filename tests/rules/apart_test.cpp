#include <gtest/gtest.h>

#include "core/check/evaluate.h"
#include "tests/support/line_problem.h"

namespace flexvrp::testing {
namespace {

Problem with_kinds(const std::vector<std::string>& kinds) {
  Problem problem = line(static_cast<int>(kinds.size()));
  for (std::size_t stop = 0; stop < kinds.size(); ++stop) problem.stops[stop].kind = kinds[stop];
  problem.apart = {{"food", "paint"}, {"paint", "glass"}};
  return problem;
}

TEST(Apart, LetsKindsOfDifferentListsShareARoute) {
  EXPECT_EQ(messages(in_order(with_kinds({"food", "glass", "", "toys", "food"}))), "");
}

TEST(Apart, NamesOneClashForEachList) {
  EXPECT_EQ(
      messages(in_order(with_kinds({"food", "paint", "glass", "paint"}))),
      "apart: route 1 (van) has food at stop s1 and paint at stop s2, which are kept apart\n"
      "apart: route 1 (van) has paint at stop s2 and glass at stop s3, which are kept apart\n");
}

TEST(Apart, HoldsAcrossAReload) {
  Problem problem = with_kinds({"food", "paint"});
  problem.vehicles[0].reloads.at = {DepotIndex(0)};
  EXPECT_FALSE(evaluate(problem, {through({1, 0, 2})}).feasible);
}

TEST(Apart, SaysWhyAStopIsLeftOut) {
  Problem problem = with_kinds({"food", "paint"});
  const auto reason = [&](const Routes& routes) {
    return evaluate(problem, routes).unserved.at(0).reason;
  };
  EXPECT_EQ(reason({through({1})}),
            "no place was found: food and paint are kept apart, and the fleet has only 1 vehicle");
  problem.stops[1].skip_cost = 1000;
  EXPECT_EQ(reason({through({1})}),
            "optional: no place was found: with it, route 1 (van) has paint at stop s2 and food at "
            "stop s1, which are kept apart");
  problem.stops[1].skip_cost.reset();
  problem.shipments = {{StopIndex(0), StopIndex(1)}};
  EXPECT_EQ(reason({}),
            "it cannot be served with its delivery, stop s2: food and paint are kept apart");
}

}  // namespace

}  // namespace flexvrp::testing
