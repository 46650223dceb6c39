#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// The few routes that offered a stop its cheapest places when all near ones were last scanned.
/// Most iterations are undone, so that answer stays good for a while.
struct PromisingRoutes {
  struct Entry {
    RouteId route = no_route;
    float cost = std::numeric_limits<float>::infinity();
  };

  void note(RouteId id, double cost) {
    constexpr double largest = 1e30;
    Entry entry{id, static_cast<float>(std::min(cost, largest))};
    if (entry.cost >= entries.back().cost) return;
    for (Entry& kept : entries) {
      if (entry.cost < kept.cost) std::swap(entry, kept);
    }
  }

  std::array<Entry, 4> entries;  ///< Cheapest first.
};

}  // namespace flexvrp
