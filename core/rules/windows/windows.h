#pragma once

#include "core/rules/rule.h"
#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// A stop's start, and a vehicle's departure and return, each have a cost by their time.
class WindowsRule final : public Rule {
 public:
  using Rule::Rule;
  /// Without a window, any time from 0 on is free.
  [[nodiscard]] static bool applies(const Problem& /*problem*/) { return true; }

  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;
  void diagnose(Diagnosis& diagnosis) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
};

/// Before its weight, with times measured from `origin`.
[[nodiscard]] Piecewise window_cost(const Stop& stop, double origin);

}  // namespace flexvrp
