#pragma once

#include "core/rules/eligibility/skill_index.h"
#include "core/rules/rule.h"

namespace flexvrp {

/// A vehicle serves only the stops whose skills it has.
class EligibilityRule final : public Rule {
 public:
  explicit EligibilityRule(const Problem& problem) : Rule(problem), index_(problem) {}
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  [[nodiscard]] Reason narrow(std::span<const StopIndex> request,
                              std::vector<VehicleIndex>& vehicles) const override;
  [[nodiscard]] bool may_join(const Vehicle& vehicle, const std::vector<double>& on_board,
                              const Stop& stop) const override;

 private:
  SkillIndex index_;
};

}  // namespace flexvrp
