#pragma once

#include <limits>
#include <span>
#include <vector>

#include "core/model/routes.h"
#include "core/search/plan/score.h"
#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// The plan's routes that have stops.
[[nodiscard]] Routes routes_of(const WorkingPlan& plan);

/// The best plan that a search has seen. Recording copies only the routes changed since the last.
class BestPlan {
 public:
  /// Call before each commit.
  void note_changes(const WorkingPlan& plan);
  void record(const WorkingPlan& plan, const Score& score);
  /// Any plan beats the best after this.
  void forget() { score_ = none; }

  [[nodiscard]] bool exists() const { return score_ != none; }
  [[nodiscard]] bool is_beaten_by(const Score& score) const;
  [[nodiscard]] const Score& score() const { return score_; }
  [[nodiscard]] int vehicles() const { return vehicles_; }
  [[nodiscard]] Routes routes() const;

  /// The routes that may differ from the best plan's, and what that has in one.
  [[nodiscard]] std::span<const RouteId> changed() const { return stale_; }
  [[nodiscard]] const Route& route(RouteId id) const { return by_route_[id]; }
  /// Call when the plan is the best plan again.
  void note_return();

 private:
  static constexpr Score none{.priority = std::numeric_limits<std::int64_t>::max(),
                              .unserved = std::numeric_limits<int>::max()};

  Score score_ = none;
  int vehicles_ = 0;
  Routes by_route_;
  std::vector<char> is_stale_;
  std::vector<RouteId> stale_;
};

}  // namespace flexvrp
