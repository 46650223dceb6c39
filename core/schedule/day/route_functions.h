#pragma once

#include <vector>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// The longest time from one position of a route to a later one.
struct Tie {
  std::size_t from = 0;
  std::size_t to = 0;
  double longest = infinity;
};

/// The functions that one route's times depend on, after weights. Position 0 is the departure and
/// the last one is the return; leg h runs from position h to h + 1.
struct RouteFunctions {
  std::vector<PiecewiseView> window_costs;  ///< By position.
  std::vector<PiecewiseView> gap_costs;     ///< By leg, without wages.
  std::vector<double> services;  ///< By leg: the time on site, before which no pause starts.
  std::vector<Tie> ties;
};

}  // namespace flexvrp
