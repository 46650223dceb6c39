// Lower bounds for inserting one stop on every leg of some routes: the search's innermost loop.
//
// A leg's bound is, with drives and warp from the relaxation,
//
//   distance price * distance added + drive price * drive added + warp price * the route's warp.
//
// With a ScanDay it also has the pay for the longer day, and the warp price on what that breaks.
//
// The scan works in single precision. Its inputs are moved to the safe side by more than it rounds.
#pragma once

#include <limits>
#include <span>

#include "core/search/plan/working_route.h"

namespace flexvrp {

/// The stop to insert, with all that the scan reads about it.
struct ScanStop {
  ScanStop(const CompiledProblem& problem, const Network& network, Node stop);
  ScanStop(const CompiledProblem& problem, Node stop) : ScanStop(problem, problem.network, stop) {}

  void set_window(const RelaxedPlace& place);

  FloatPoint point;
  float open = 0;
  float close = 0;
  float service = 0;
  /// A distance is straight line * scale + offset; if it is rounded, the floor of that times unit.
  float scale = 0;
  float offset = 0;
  float unit = 0;  ///< 0 without rounding.
  /// The relaxed drive, for a unit of `times` if there are any, and otherwise of distance.
  float pace = 0;
  /// A leg with no longer a drive on from the stop may shorten the day, whatever work it adds: the
  /// stop may take over the next one's lead-in, and get it done while the vehicle would wait.
  float shortcut_drive = -std::numeric_limits<float>::infinity();
  Node open_end = 0;
  FloatRow distances;
  FloatRow times;
};

/// A route's day under single hard windows. A stop that adds work cannot shorten the day. It uses
/// up the idle time first, and its window may pull the departure and the return apart.
struct ScanDay {
  const float* elapsed = nullptr;  ///< By position: the work until the vehicle leaves it.
  const float* ready = nullptr;    ///< If set, these three stand in for the route's own.
  const float* latest = nullptr;
  float warp = 0;
  float busy = 0;
  float idle = 0;
  float latest_departure = 0;
  float earliest_return = 0;
  float duration = 0;
  float wage = 0;
  float surcharge = 0;
  float to_surcharge = 0;
  float to_limit = 0;  ///< Negative past the longest duration; likewise the next.
  float drive_left = 0;
  float late_by_pauses = 0;
  float shortcut_gain = 0;  ///< The pay that is not for work, which a shortcut might save.
};

/// True if the routes' scans need a ScanDay.
[[nodiscard]] inline bool needs_day_scan(const CompiledProblem& problem) {
  return problem.representation == Representation::hard &&
         (problem.counts_duration || problem.limits_drive || problem.has_trip_openings());
}

/// A route to scan.
struct ScanRoute {
  const WorkingRoute* route = nullptr;
  float* bounds = nullptr;  ///< Gets one for each leg. The scan may write into the padding after.
  float distance_price = 0;
  float drive_price = 0;
  float least = 0;  ///< Gets the least bound.
  const ScanDay* day = nullptr;
};

/// The route's warp, lowered by what the scan's rounding may hide of the warp on one leg.
[[nodiscard]] inline float float_warp(const WorkingRoute& route) {
  if (route.warp() == 0) return 0;
  const int leg = route.last() - 1;
  const double longest_time = std::abs(route.head(leg).time) + route.leg(leg).drive + route.warp();
  return static_cast<float>(
      std::max(0.0, route.warp() - tolerance - (2 * float_margin * longest_time)));
}

/// When the vehicle can leave each position and must start there, and the warp.
struct ScanTimes {
  const float* ready;
  const float* latest;
  float warp;

  ScanTimes(const WorkingRoute& route, const ScanDay* day)
      : ScanTimes(day != nullptr && day->ready != nullptr
                      ? ScanTimes(day->ready, day->latest, day->warp)
                      : ScanTimes(route.column(WorkingRoute::ready),
                                  route.column(WorkingRoute::latest), float_warp(route))) {}

 private:
  ScanTimes(const float* leaving, const float* starting, float before)
      : ready(leaving), latest(starting), warp(before) {}
};

/// Scans the routes in order. All prices are finite.
using InsertionScan = void (*)(std::span<ScanRoute> routes, const ScanStop& stop, float warp_price);

/// The plain version, which the vector one must equal to the bit.
void scalar_insertion_scan(std::span<ScanRoute> routes, const ScanStop& stop, float warp_price);

/// The version for the widest vectors that this processor has. The routes must all have a day, or
/// none.
[[nodiscard]] InsertionScan vector_insertion_scan(const Network& network, bool with_day = false);

}  // namespace flexvrp
