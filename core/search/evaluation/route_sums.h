#pragma once

#include <vector>

#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// Running totals along the routes of a WorkingPlan, and each stop's position. They are brought up
/// to date when asked for, since most changes are undone before anyone asks.
class RouteSums {
 public:
  static constexpr std::size_t distance = 0;  ///< Of the legs before the position.
  static constexpr std::size_t busy = 1;      ///< Their relaxed gaps.
  static constexpr std::size_t load = 2;      ///< One entry a dimension, the position included.

  explicit RouteSums(WorkingPlan& plan)
      : plan_(&plan),
        width_(load + plan.problem().dimensions),
        positions_(plan.problem().node_count()) {}

  /// Valid until the next call.
  const double* up_to(RouteId id, int position) {
    if (plan_->freshness(id).sums <= position) refresh(id, position);
    return &sums_[id][position * width_];
  }

  /// The stop must be in a route.
  int position_of(Node stop) {
    const RouteId id = plan_->route_of(stop);
    up_to(id, plan_->route(id).last());
    return positions_[stop];
  }

 private:
  void refresh(RouteId id, int until);

  WorkingPlan* plan_;
  std::size_t width_;
  std::vector<std::vector<double>> sums_;
  std::vector<int> positions_;
};

}  // namespace flexvrp
