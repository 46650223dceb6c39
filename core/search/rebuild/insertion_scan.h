// Lower bounds for inserting one stop on every leg of some routes: the search's innermost loop.
//
// A leg's bound is, with drives and warp from the relaxation,
//
//   distance price * distance added + drive price * drive added + warp price * the route's warp.
//
// The scan works in single precision. Its inputs are moved to the safe side by more than it rounds.
#pragma once

#include <span>

#include "core/search/plan/working_route.h"

namespace flexvrp {

/// The stop to insert, with all that the scan reads about it.
struct ScanStop {
  ScanStop(const CompiledProblem& problem, Node stop);

  RoughPoint point;
  float open = 0;
  float close = 0;
  float service = 0;
  /// A distance is straight line * scale + offset; if it is rounded, the floor of that times unit.
  float scale = 0;
  float offset = 0;
  float unit = 0;  ///< 0 without rounding.
  /// The relaxed drive, for a unit of `times` if there are any, and otherwise of distance.
  float pace = 0;
  Node open_end = 0;
  RoughRow distances;
  RoughRow times;
};

/// A route to scan.
struct ScanRoute {
  const WorkingRoute* route = nullptr;
  float* bounds = nullptr;  ///< Gets one for each leg. The scan may write into the padding after.
  float distance_price = 0;
  float drive_price = 0;
  float least = 0;  ///< Gets the least bound.
};

/// The route's warp, lowered by what the scan's rounding may hide of the warp on one leg.
[[nodiscard]] inline float rough_warp(const WorkingRoute& route) {
  if (route.warp() == 0) return 0;
  const int leg = route.last() - 1;
  const double longest_time = std::abs(route.head(leg).time) + route.leg(leg).drive + route.warp();
  return static_cast<float>(
      std::max(0.0, route.warp() - tolerance - (2 * rough_margin * longest_time)));
}

/// Scans the routes in order. All prices are finite.
using InsertionScan = void (*)(std::span<ScanRoute> routes, const ScanStop& stop, float warp_price);

/// The plain version, which the vector one must equal to the bit.
void scalar_insertion_scan(std::span<ScanRoute> routes, const ScanStop& stop, float warp_price);

/// The version for the widest vectors that this processor has.
[[nodiscard]] InsertionScan vector_insertion_scan(const Network& network);

}  // namespace flexvrp
