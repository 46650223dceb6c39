#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A vehicle drives on the roads of its profile, at its own speed, and never where there is none.
class RoadsRule final : public Rule {
 public:
  using Rule::Rule;
  /// Every route has legs.
  [[nodiscard]] static bool applies(const Problem& /*problem*/) { return true; }

  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
};

}  // namespace flexvrp
