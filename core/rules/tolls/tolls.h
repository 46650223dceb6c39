#pragma once

#include "core/rules/rule.h"
#include "core/rules/tolls/own_leg_costs.h"

namespace flexvrp {

/// A leg may have a cost function of its own, in place of its nominal time, tiers and waiting.
class TollsRule final : public Rule {
 public:
  explicit TollsRule(const Problem& problem) : Rule(problem), own_costs_(problem) {}
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;

 private:
  OwnLegCosts own_costs_;
};

}  // namespace flexvrp
