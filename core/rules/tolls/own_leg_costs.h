#pragma once

#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// Finds the legs that have a cost function of their own. The problem must outlive it.
class OwnLegCosts {
 public:
  explicit OwnLegCosts(const Problem& problem);

  /// Null if the leg has none.
  [[nodiscard]] const CostFunction* find(PlaceIndex from, PlaceIndex to) const;
  [[nodiscard]] bool any_from(PlaceIndex from) const {
    return !by_origin_.empty() && !by_origin_[from.value].empty();
  }

 private:
  std::vector<std::vector<const LegCost*>> by_origin_;  ///< Each in order of destination.
};

}  // namespace flexvrp
