// `tolerance` covers the rounding of ordinary numbers. That of large ones grows with them, so a
// large limit also gets a leeway, counted in steps from one double to the next.
#pragma once

#include <cstddef>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// Up to this, `tolerance` is many steps.
inline constexpr double large_number = 1e7;

/// What a search allows: enough for a limit that is just met in decimals.
inline constexpr double usual_leeway = 3;

/// What a route of so many legs is judged by. It covers what the search allowed, and the rounding
/// of both their sums.
[[nodiscard]] inline double leeway_for_sums(std::size_t legs) {
  return (2 * usual_leeway) + (2 * static_cast<double>(legs));
}

/// The length of so many steps at a number; 0 unless that is large.
[[nodiscard]] double leeway_at(double number, double steps);

/// The most that keeps a limit on a load, a distance or a drive.
[[nodiscard]] inline double with_leeway(double limit, double steps = usual_leeway) {
  return limit + leeway_at(limit, steps);
}

/// The same for times, which are as coarse as their origin.
struct TimeLeeway {
  double origin = 0;
  double steps = 0;

  /// At a point in time that is not measured from the origin, or at a duration.
  [[nodiscard]] double at(double time) const;
  /// Moves each jump up and each end of a function of time, measured from the origin, a bit later.
  [[nodiscard]] Piecewise operator()(Piecewise function) const;
};

/// The slack with which functions are read at a time that a DP chose.
[[nodiscard]] inline double slack_at(double time) {
  constexpr double relative_rounding = 1e-15;
  return (2 * tolerance) + (relative_rounding * std::abs(time));
}

}  // namespace flexvrp
