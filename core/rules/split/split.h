#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// The visits to a split stop have all its parts between them, and no trip has two.
class SplitRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  void describe(const CheckedRoute& checked, const Schedule& schedule,
                TimedRoute& out) const override;
  void check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const override;
  [[nodiscard]] Reason narrow(std::span<const StopIndex> request,
                              std::vector<VehicleIndex>& vehicles) const override;
};

}  // namespace flexvrp
