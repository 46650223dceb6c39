#pragma once

#include "core/schedule/piecewise.h"

namespace flexvrp {

/// Infimal convolution of any two functions. Holds scratch space, so that reuse allocates nothing.
class Convolver {
 public:
  /// t -> the least over g of function(t - g) + gap_cost(g), valid until the next call.
  /// Throws InputError if that has more than `max_pieces` pieces.
  const Piecewise& operator()(PiecewiseView function, PiecewiseView gap_cost);

 private:
  void convolve_with_convex(PiecewiseView function, PiecewiseView gap_cost);
  void lower_result_by(PiecewiseView run);

  Piecewise result_;
  Piecewise run_;
  Piecewise overlap_;
};

}  // namespace flexvrp
