#pragma once

#include <optional>
#include <vector>

#include "core/schedule/convolution.h"
#include "core/schedule/rigid_leg.h"
#include "core/schedule/timing.h"

namespace flexvrp {

/// Lists of pieces: any window cost, any travel-time cost.
class PiecewiseTiming {
 public:
  using State = Piecewise;

  explicit PiecewiseTiming(const CompiledProblem& problem);

  void begin(Direction direction, int vehicle, State& out) const;
  void extend(Direction direction, const State& in, Step step, double ceiling, State& out);
  [[nodiscard]] double join(const State& head, Step step, const State& tail);
  [[nodiscard]] static double least(const State& state) { return flexvrp::least(state); }
  /// Some function had too many pieces, so a value may have been above the true one.
  [[nodiscard]] bool has_approximated() const { return has_thinned_; }

 private:
  [[nodiscard]] std::optional<RigidLeg> rigid_leg(Step step) const;
  const Piecewise& gap_cost(Step step);
  const Piecewise& arrival_after(const State& before, Step step);

  const CompiledProblem* problem_;
  bool own_costs_never_rise_ = true;
  std::vector<Piecewise> mirrored_window_costs_;
  std::vector<Piecewise> mirrored_return_costs_;
  bool has_thinned_ = false;
  Convolver convolve_{TimingLimits::brief()};
  Piecewise gap_cost_;
};

}  // namespace flexvrp
