#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// A value for each route of a plan, made when it is asked for. Most changes are undone, so the
/// value from before a change is kept beside the present one.
template <class Value>
class RouteCache {
 public:
  explicit RouteCache(WorkingPlan& plan) : plan_(&plan) {}

  /// Calls renew(value) first if the route has changed. Valid until the plan changes.
  template <class Renew>
  [[gnu::always_inline]] Value& of(RouteId id, Renew renew) {
    // All at once, so that the values for one state of the plan do not move.
    if (routes_ < plan_->end_route()) [[unlikely]] {
      by_route_.resize(routes_ = plan_->end_route());
    }
    const std::uint64_t version = plan_->freshness(id).version;
    Entry& entry = by_route_[id];
    const int known = entry.versions[0] == version ? 0 : 1;
    const bool is_touched = plan_->is_touched(id);
    if (entry.versions[known] == version) {
      entry.committed = is_touched ? entry.committed : known;
      return entry.values[known];
    }
    const int stale = is_touched ? 1 - entry.committed : entry.committed;
    entry.versions[stale] = version;
    renew(entry.values[stale]);
    return entry.values[stale];
  }

 private:
  struct Entry {
    std::array<std::uint64_t, 2> versions{~std::uint64_t{0}, ~std::uint64_t{0}};
    int committed = 0;  ///< Which of the two was last asked for without a change pending.
    std::array<Value, 2> values;
  };

  WorkingPlan* plan_;
  std::vector<Entry> by_route_;
  RouteId routes_ = 0;
};

}  // namespace flexvrp
