#include <gtest/gtest.h>

#include "core/check/rounding_allowance.h"

namespace flexvrp {
namespace {

Problem one_stop(double late_cost) {
  return {.depots = {{.id = "hub", .position = Point{0, 0}}},
          .vehicles = {{.id = "van", .fixed_cost = 500}},
          .stops = {{.id = "a", .position = Point{30, 40}, .late_cost = late_cost}}};
}

TEST(RoundingAllowance, HidesNoFalseCostAtOrdinaryPrices) {
  EXPECT_LT(rounding_allowance(one_stop(100)), 1e-4);
}

TEST(RoundingAllowance, GrowsWithTheSteepestPrice) {
  // Two places, each timed to 1e-7 at 1e9; and 1e-11 of a leg of 50 at that price.
  EXPECT_NEAR(rounding_allowance(one_stop(1e9)), 200 + 0.5, 1e-6);
}

}  // namespace
}  // namespace flexvrp
