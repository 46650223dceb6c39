#pragma once

#include <vector>

#include "core/model/index.h"

namespace flexvrp {

/// A call at a depot between two trips of a route.
struct Reload {
  std::uint32_t after = 0;  ///< How many of the route's stops come before it.
  DepotIndex depot;

  friend bool operator==(const Reload&, const Reload&) = default;
};

/// Which stops one vehicle serves, in order. Times follow from it.
struct Route {
  VehicleIndex vehicle;
  std::vector<StopIndex> stops;
  std::vector<Reload> reloads;  ///< In driving order.
  /// Empty, or beside `stops`: how many parts of a split stop each visit has. 0 stands for all.
  std::vector<std::uint32_t> parts;

  [[nodiscard]] std::uint32_t parts_at(std::size_t visit) const {
    return visit < parts.size() ? parts[visit] : 0;
  }
  void add(StopIndex stop, std::uint32_t its_parts = 0) {
    if (its_parts > 0 || !parts.empty()) {
      parts.resize(stops.size());
      parts.push_back(its_parts);
    }
    stops.push_back(stop);
  }

  friend bool operator==(const Route&, const Route&) = default;
};

using Routes = std::vector<Route>;

}  // namespace flexvrp
