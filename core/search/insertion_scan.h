// Lower bounds for inserting one stop on every leg of one route: the search's innermost loop.
#pragma once

#include "core/search/working_route.h"

namespace flexvrp {

/// The stop to insert, with all that the scan reads about it.
struct ScanStop {
  ScanStop(const CompiledProblem& problem, Node stop);

  Point point;
  RelaxedPlace place;
  RoundingRule rounding;
  double rounding_unit;       ///< 1 / rounding.scale.
  double drive_per_distance;  ///< Relaxed.
  double drive_share;
  Node open_end;
  /// Matrix rows by node; null for coordinates, and the times where they follow from distance.
  const double* distances_in = nullptr;
  const double* distances_out = nullptr;
  const double* times_in = nullptr;
  const double* times_out = nullptr;
};

/// A leg's bound is offset + distance * (distance added) + drive * (relaxed drive added)
/// + warp * (the route's warp afterwards). All four are finite.
struct ScanPrices {
  double offset = 0;
  double distance = 0;
  double drive = 0;
  double warp = 0;
};

/// Stands for infinity in the scan, where a product with 0 must stay 0.
inline constexpr double scan_infinity = 1e30;

/// The legs [first, end) of a route; never empty.
struct LegRange {
  int first = 0;
  int end = 0;
};

/// Writes a bound for each of the legs, at its position, and returns the least. `bounds` needs the
/// route's padding too.
using InsertionScan = double (*)(const WorkingRoute& route, LegRange legs, const ScanStop& stop,
                                 const ScanPrices& prices, double* bounds);

/// The plain version, which the vector one is tested against.
double scalar_insertion_scan(const WorkingRoute& route, LegRange legs, const ScanStop& stop,
                             const ScanPrices& prices, double* bounds);

/// The version for the widest vectors that this processor has.
[[nodiscard]] InsertionScan vector_insertion_scan(const Network& network);

}  // namespace flexvrp
