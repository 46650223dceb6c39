#include "core/schedule/functions/rigid_leg.h"

#include <algorithm>

#include "core/schedule/functions/overlaps.h"

namespace flexvrp {
namespace {

/// Takes a function's segments from left to right, and keeps what waiting does not beat.
class NewLows {
 public:
  explicit NewLows(double waiting) : waiting_(waiting) {}

  /// Cuts the segment down to that part. False if there is none.
  [[gnu::always_inline]] bool trim(Segment& segment) {
    const double slope = segment.slope - waiting_;
    if (slope >= 0 && segment.from > -infinity) segment.to = segment.from;
    const double end = slope == 0 ? segment.intercept : segment.intercept + (slope * segment.to);
    if (end >= low_ - cost_tolerance) return false;
    if (slope < 0 && segment.intercept + (slope * segment.from) > low_) {
      segment.from = std::clamp((low_ - segment.intercept) / slope, segment.from, segment.to);
    }
    low_ = end;
    return true;
  }

  /// The intercept of waiting on from the last segment kept.
  [[nodiscard]] double low() const { return low_; }

 private:
  double waiting_;
  double low_ = infinity;
};

/// Visits the segments of the cost of being ready after the leg, in order, while that returns true.
template <class Visitor>
[[gnu::always_inline]] inline void for_each_arrival(PiecewiseView before, const RigidLeg& leg,
                                                    Visitor visit) {
  NewLows lows(leg.waiting);
  double waits_from = infinity;
  for (const Segment& start : before) {
    Segment arrival{start.from + leg.gap, start.to + leg.gap,
                    start.intercept + leg.cost - (start.slope * leg.gap), start.slope};
    const double low = lows.low();
    if (!lows.trim(arrival)) continue;
    if (waits_from < arrival.from && !visit({waits_from, arrival.from, low, leg.waiting})) return;
    // A point is only where the next wait begins.
    if (arrival.from < arrival.to && !visit(arrival)) return;
    waits_from = arrival.to;
  }
  if (waits_from < infinity) visit({waits_from, infinity, lows.low(), leg.waiting});
}

/// Visits the sum of each arrival and each segment of `second` that it overlaps or nearly touches.
template <bool mirror, class Visitor>
[[gnu::always_inline]] inline void for_each_sum(PiecewiseView before, const RigidLeg& leg,
                                                PiecewiseView second, Visitor visit) {
  Overlaps<mirror> overlaps(second);
  for_each_arrival(before, leg, [&](const Segment& arrival) {
    return overlaps.for_each_sum(arrival, [&](const Segment& sum) {
      visit(sum);
      return true;
    });
  });
}

}  // namespace

[[gnu::flatten]] void cross(PiecewiseView before, const RigidLeg& leg, PiecewiseView window_cost,
                            double ceiling, Piecewise& out) {
  out.clear();
  NewLows lows(leg.waiting);
  for_each_sum<false>(before, leg, window_cost, [&](Segment sum) {
    if (sum.least() <= ceiling && lows.trim(sum)) out.push_back(sum);
  });
}

[[gnu::flatten]] double join_across(PiecewiseView head, const RigidLeg& leg, PiecewiseView tail) {
  double best = infinity;
  for_each_sum<true>(head, leg, tail,
                     [&](const Segment& sum) { best = std::min(best, sum.least()); });
  return best;
}

}  // namespace flexvrp
