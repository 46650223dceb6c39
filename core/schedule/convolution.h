#pragma once

#include <cstddef>

#include "core/schedule/piecewise.h"
#include "core/schedule/timing_limits.h"

namespace flexvrp {

/// Infimal convolution of any two functions. Holds scratch space, so that reuse allocates nothing.
class Convolver {
 public:
  explicit Convolver(TimingLimits limits = {}) : pieces_after_toll_(limits.pieces_after_toll) {}

  /// t -> the least over g of function(t - g) + gap_cost(g), valid until the next call. If that has
  /// more pieces than the limits allow, `function` is thinned out first.
  const Piecewise& operator()(PiecewiseView function, PiecewiseView gap_cost);

  /// How many results have come from a function that was thinned out.
  [[nodiscard]] std::size_t thinned() const { return thinned_; }

 private:
  /// Both give up, and return false, once the result has more than `most` pieces.
  bool convolve(PiecewiseView function, PiecewiseView gap_cost, std::size_t most);
  bool convolve_with_convex(PiecewiseView function, PiecewiseView gap_cost, std::size_t most);
  void lower_result_by(PiecewiseView run);

  std::size_t pieces_after_toll_;
  std::size_t thinned_ = 0;
  Piecewise result_;
  Piecewise so_far_;
  Piecewise run_;
  Piecewise overlap_;
  Piecewise fewer_;
};

}  // namespace flexvrp
