#include <gtest/gtest.h>

#include <vector>

#include "core/schedule/recurrence.h"

namespace flexvrp::testing {
namespace {

// Every stop wants to start at 0, and each leg takes 1. So stop h is h late, whatever the margins.
TEST(LongRoute, HasItsExactCostAtAnyPriceOfLateness) {
  constexpr int stops = 400;
  const Piecewise gap{{1, infinity}};
  for (const double price : {1e-5, 1e-3, 0.1, 3.0, 1e3}) {
    const Piecewise late{Segment::through(0, infinity, 0, 0, price)};
    const RouteFunctions route{std::vector<PiecewiseView>(stops + 1, late),
                               std::vector<PiecewiseView>(stops, gap), std::vector<double>(stops)};
    const Schedule schedule = solve_recurrence(route, {});
    EXPECT_NEAR(schedule.cost, price * stops * (stops + 1) / 2, 1e-6 * price);
    EXPECT_EQ(schedule.times.back(), stops);
  }
}

// The last stop is dear to miss, so it pays to hurry from the first leg on, long before that shows.
TEST(LongRoute, PaysEarlyForWhatSavesMoreLater) {
  constexpr int stops = 400;
  const Piecewise gap{Segment::through(1, 2, 2, 0, -1), {2, infinity}};
  const Piecewise any_time{{0, infinity}};
  const Piecewise by_400{{0, stops}, Segment::through(stops, infinity, stops, 0, 1.01)};
  RouteFunctions route{std::vector<PiecewiseView>(stops, any_time),
                       std::vector<PiecewiseView>(stops, gap), std::vector<double>(stops)};
  route.window_costs.emplace_back(by_400);
  EXPECT_NEAR(solve_recurrence(route, {}).cost, stops, 1e-6);
}

}  // namespace
}  // namespace flexvrp::testing
