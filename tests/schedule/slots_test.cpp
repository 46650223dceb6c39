#include <gtest/gtest.h>

#include <array>
#include <vector>

#include "core/schedule/forms/slots.h"

namespace flexvrp::testing {
namespace {

TEST(Slots, AreTheFlatPiecesCheapestFirst) {
  const Piecewise cost{Segment::through(0, 10, 0, 7, 0), Segment::through(20, 30, 20, 0, 0),
                       Segment::through(50, 60, 50, 7, 0)};
  EXPECT_EQ(slots_of(cost), (std::vector<Slot>{{20, 30, 0}, {0, 10, 7}, {50, 60, 7}}));
}

TEST(Slots, ReachUpASlopeAsFarAsEachPricePays) {
  const Piecewise cost{
      Segment::through(0, 10, 10, 0, -4), {10, 20}, Segment::through(20, infinity, 20, 0, 2)};
  EXPECT_EQ(slots_of(cost, std::array{8.0, 100.0}),
            (std::vector<Slot>{{10, 20, 0}, {8, 24, 8}, {0, 70, 100}}));
}

TEST(Slots, OfAHardWindowAreThatAlone) {
  EXPECT_EQ(slots_of(Piecewise{{10, 20}}, std::array{8.0}), (std::vector<Slot>{{10, 20, 0}}));
}

}  // namespace
}  // namespace flexvrp::testing
