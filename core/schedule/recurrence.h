// The dynamic program of Hashimoto, Yagiura, Imahori and Ibaraki. With p the window costs and q the
// gaps' costs, the least cost of starting at position h at time t is
//
//   f_0(t) = p_0(t),
//   f_h(t) = p_h(t) + the least over t' of f_(h-1)(t') + q_(h-1)(t - t').
//
// All of these are piecewise linear. A walk back from the last one's minimum gives the times.
#pragma once

#include <vector>

#include "core/schedule/day/route_functions.h"
#include "core/schedule/functions/timing_limits.h"

namespace flexvrp {

struct Schedule {
  double cost = infinity;     ///< Weighted window and travel-time costs, and the day's pay.
  std::vector<double> times;  ///< One a position, from the origin. Empty if no times fit.
  /// If no times fit: the first position that cannot be reached at an allowed time, and the
  /// earliest that the vehicle can be there. Not known where the day spans the route.
  std::size_t blocked_at = 0;
  double earliest_arrival = infinity;
  std::vector<int> labels;  ///< By position. Empty if the day has no pauses.
  /// False if the route's `limits` were reached. Other times may then be cheaper, or fit where none
  /// were found.
  bool is_exact = true;
};

/// The times of the least sum of the route's functions, and the earliest of those.
[[nodiscard]] Schedule solve_recurrence(const RouteFunctions& route, TimingLimits limits);

}  // namespace flexvrp
