#pragma once

#include <cstddef>

#include "core/model/problem.h"

namespace flexvrp {

/// How a fleet can carry a split stop, going by capacities and skills alone.
struct SplitTrips {
  SplitTrips(const Problem& problem, const Stop& stop);

  int most_parts = 0;  ///< On one trip; 0 if no vehicle holds even one.
  /// With the largest vehicles first. 0 if the whole fleet is too small.
  std::size_t fewest = 0;
  /// As many visits as a plan may give it: enough for smaller vehicles, and for filling up others.
  std::size_t most_visits = 1;
};

}  // namespace flexvrp
