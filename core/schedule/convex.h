#pragma once

#include <vector>

#include "core/schedule/piecewise.h"

namespace flexvrp {

/// weight * max(0, x - at). An infinite weight is a wall.
struct Hinge {
  double at = 0;
  double weight = 0;
};

/// Hinges in order, outwards from the minimum. Nothing follows a wall.
using Hinges = std::vector<Hinge>;

/// least + (hinges of `late` in t) + (hinges of `early` in -t). Mirroring swaps the two lists.
/// Most work reads only their first entries, however long the route behind them is.
struct Convex {
  double least = 0;  ///< Infinite if no time is allowed.
  Hinges early;
  Hinges late;

  /// `function` must be convex.
  void assign(PiecewiseView function);
  /// Adds the hinges of another function; with `mirror`, of its mirror image.
  void add(const Convex& other, bool mirror);
};

/// The infimal convolution, without the hinges at which it is above `ceiling`.
void convolve(const Convex& first, const Convex& second, double ceiling, Convex& out);

/// The least of first(a) + second(b) + third(c) with a + b + c = 0.
[[nodiscard]] double least_with_zero_sum(const Convex& first, const Convex& second,
                                         const Convex& third);

}  // namespace flexvrp
