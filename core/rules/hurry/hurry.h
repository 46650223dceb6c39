#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// Time on a leg can be bought down in tiers, and waiting may have a price.
class HurryRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;
};

/// The tiers that apply to legs from a place, cheapest first.
[[nodiscard]] std::vector<HurryTier> tiers_from(const Problem& problem, PlaceIndex place);

}  // namespace flexvrp
