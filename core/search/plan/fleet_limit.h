#pragma once

#include "core/search/plan/score.h"
#include "core/search/plan/unserved_stops.h"
#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// How many vehicles a search may use. Moves compare only costs, so under Objective::fleet this
/// limit is what keeps them from buying a lower cost with another vehicle.
class FleetLimit {
 public:
  FleetLimit(WorkingPlan& plan, const UnservedStops& unserved)
      : plan_(&plan),
        unserved_(&unserved),
        is_objective_(plan.problem().problem->objective == Objective::fleet) {}

  /// True if fewer vehicles come before a lower cost.
  [[nodiscard]] bool is_objective() const { return is_objective_; }

  void lift() { plan_->limit_fleet(WorkingPlan::no_fleet_limit); }
  /// No more vehicles than now, whatever the objective.
  void freeze() { plan_->limit_fleet(plan_->vehicles_used()); }
  /// The same if vehicles come first, unless one more might serve a required stop.
  void tighten() {
    if (is_objective_ && unserved_->required().empty()) freeze();
  }
  /// As many vehicles as a plan can have and still beat this score on cost.
  void match(const Score& rival) {
    plan_->limit_fleet(is_objective_ ? rival.fleet : WorkingPlan::no_fleet_limit);
  }

 private:
  WorkingPlan* plan_;
  const UnservedStops* unserved_;
  bool is_objective_;
};

}  // namespace flexvrp
