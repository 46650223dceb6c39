#pragma once

#include <vector>

#include "core/schedule/forms/timing.h"
#include "core/schedule/functions/convex.h"

namespace flexvrp {

/// A minimum and its breakpoints: convex window costs and convex travel-time costs.
class ConvexTiming {
 public:
  using State = Convex;

  explicit ConvexTiming(const TimingTerms& terms);

  void begin(Direction direction, int vehicle, State& out) const {
    out = direction == Direction::forward ? departures_[vehicle] : mirrored_returns_[vehicle];
  }
  void extend(Direction direction, const State& in, Step step, double ceiling, State& out);
  [[nodiscard]] double join(const State& head, Step step, const State& tail);
  [[nodiscard]] static double least(const State& state) { return state.least; }

 private:
  const Convex& gap_cost(const TimedLeg& leg);
  void write_from_pieces(const TimedLeg& leg);
  /// The tail from the start of its first node, and so with that node's window cost.
  const Convex* from_start(const State* tail, Node first, double lead_in);

  const TimingTerms* terms_;
  std::vector<Convex> window_costs_;
  std::vector<Convex> departures_;
  std::vector<Convex> mirrored_returns_;
  Piecewise pieces_;
  Convex gap_cost_;
  Convex tail_;
};

}  // namespace flexvrp
