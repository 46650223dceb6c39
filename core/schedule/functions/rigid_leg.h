// The DP's step over a leg that cannot be hurried, in one pass and without a convolution.
#pragma once

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// A leg that takes at least `gap`, at `cost`, and any longer at `waiting` a unit.
struct RigidLeg {
  double gap = 0;
  double cost = 0;
  double waiting = 0;
};

/// out = the cost of starting service after the leg, without the segments above `ceiling`. It also
/// lacks all that waiting from an earlier start beats, so no later leg may charge more for waiting.
void cross(PiecewiseView before, const RigidLeg& leg, PiecewiseView window_cost, double ceiling,
           Piecewise& out);

/// The least cost of a head, the leg and a tail, whose function is mirrored.
[[nodiscard]] double join_across(PiecewiseView head, const RigidLeg& leg, PiecewiseView tail);

}  // namespace flexvrp
