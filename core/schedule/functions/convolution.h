#pragma once

#include <cstddef>

#include "core/schedule/functions/piecewise.h"
#include "core/schedule/functions/timing_limits.h"

namespace flexvrp {

/// Infimal convolution of any two functions. Holds scratch space, so that reuse allocates nothing.
class Convolver {
 public:
  explicit Convolver(TimingLimits limits = {}) : limits_(limits) {}

  /// t -> the least over g of function(t - g) + gap_cost(g), valid until the next call. If that has
  /// more pieces than the limits allow, both are thinned out first.
  const Piecewise& operator()(PiecewiseView function, PiecewiseView gap_cost);

  /// Since it was made, or since `start_route`.
  [[nodiscard]] bool has_thinned() const { return has_thinned_; }
  void start_route() { has_thinned_ = false; }

 private:
  const Piecewise& convolve_thinned(PiecewiseView function, PiecewiseView gap_cost,
                                    std::size_t most);
  /// Both give up, and return false, once the result has more than `most` pieces.
  bool convolve(PiecewiseView function, PiecewiseView gap_cost, std::size_t most);
  bool convolve_with_convex(PiecewiseView function, PiecewiseView gap_cost, std::size_t most);
  void lower_result_by(PiecewiseView run);

  TimingLimits limits_;
  bool has_thinned_ = false;
  Piecewise result_;
  Piecewise so_far_;
  Piecewise run_;
  Piecewise overlap_;
  Piecewise fewer_;
  Piecewise fewer_tolls_;
};

}  // namespace flexvrp
