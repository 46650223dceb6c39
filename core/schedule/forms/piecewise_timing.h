#pragma once

#include <optional>
#include <vector>

#include "core/schedule/forms/timing.h"
#include "core/schedule/functions/convolution.h"
#include "core/schedule/functions/rigid_leg.h"

namespace flexvrp {

/// Lists of pieces: any window cost, any travel-time cost.
class PiecewiseTiming {
 public:
  using State = Piecewise;

  explicit PiecewiseTiming(const TimingTerms& terms);

  void begin(Direction direction, int vehicle, State& out) const;
  void extend(Direction direction, const State& in, Step step, double ceiling, State& out);
  [[nodiscard]] double join(const State& head, Step step, const State& tail);
  [[nodiscard]] static double least(const State& state) { return flexvrp::least(state); }
  /// Some function had too many pieces, so a value may have been above the true one.
  [[nodiscard]] bool has_approximated() const { return has_thinned_; }

 private:
  [[nodiscard]] std::optional<RigidLeg> rigid(const TimedLeg& leg) const;
  void cross_to(const Piecewise& window_cost, const State& in, const TimedLeg& leg, double ceiling,
                State& out);
  const Piecewise& arrival_after(const State& before, const TimedLeg& leg);
  /// The tail from the start of its first node, and so with that node's window cost.
  const Piecewise* from_start(const State* tail, Node first, double lead_in);

  const TimingTerms* terms_;
  bool own_costs_never_rise_ = true;
  std::vector<Piecewise> mirrored_window_costs_;
  std::vector<Piecewise> mirrored_return_costs_;
  bool has_thinned_ = false;
  Convolver convolve_{TimingLimits::brief()};
  Piecewise gap_cost_;
  Piecewise postponed_;
  Piecewise tail_;
};

}  // namespace flexvrp
