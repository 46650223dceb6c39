#include <gtest/gtest.h>

#include "core/schedule/forms/convex_timing.h"
#include "core/schedule/forms/piecewise_timing.h"
#include "tests/search/move_checks.h"

namespace flexvrp::testing {
namespace {

template <Timing T>
void check_moves(CostKind costs) {
  int verified = 0;
  for_all(700, [&] {
    Bench<T> bench(costs);
    verified += check_all_moves(bench);
  });
  EXPECT_GT(verified, 2000);
}

TEST(Moves, PredictTheirChangeWithHardWindows) {
  check_moves<HardTiming>(CostKind::rigid);
}

TEST(Moves, PredictTheirChangeWithConvexCosts) {
  check_moves<ConvexTiming>(CostKind::convex);
}

TEST(Moves, PredictTheirChangeWithAnyCosts) {
  check_moves<PiecewiseTiming>(CostKind::general);
}

}  // namespace
}  // namespace flexvrp::testing
