#pragma once

#include <vector>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// The functions that one route's times depend on, after weights. Position 0 is the departure and
/// the last one is the return; leg h runs from position h to h + 1.
struct RouteFunctions {
  std::vector<PiecewiseView> window_costs;  ///< By position.
  std::vector<PiecewiseView> gap_costs;     ///< By leg, without wages.
  std::vector<double> services;  ///< By leg: the time on site, before which no pause starts.
};

}  // namespace flexvrp
