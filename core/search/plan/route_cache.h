#pragma once

#include <array>
#include <cstdint>
#include <utility>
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
    if (std::ssize(by_route_) < plan_->end_route()) [[unlikely]] {
      by_route_.resize(plan_->end_route());
    }
    const std::uint64_t version = plan_->freshness(id).version;
    auto& [committed, changed] = by_route_[id];
    if (committed.version == version) return committed.value;
    const bool is_touched = plan_->is_touched(id);
    if (changed.version == version) {
      if (is_touched) return changed.value;
      std::swap(committed, changed);
      return committed.value;
    }
    Entry& stale = is_touched ? changed : committed;
    stale.version = version;
    renew(stale.value);
    return stale.value;
  }

 private:
  struct Entry {
    std::uint64_t version = ~std::uint64_t{0};
    Value value;
  };

  WorkingPlan* plan_;
  std::vector<std::array<Entry, 2>> by_route_;
};

}  // namespace flexvrp
