#pragma once

#include <vector>

#include "core/model/index.h"

namespace flexvrp {

/// Which stops one vehicle serves, in order. Times follow from it.
struct Route {
  VehicleIndex vehicle;
  std::vector<StopIndex> stops;

  friend bool operator==(const Route&, const Route&) = default;
};

using Routes = std::vector<Route>;

}  // namespace flexvrp
