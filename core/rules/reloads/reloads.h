#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A vehicle reloads only at its own depots for that, and no more often than it may. Every trip
/// has a stop.
class ReloadsRule final : public Rule {
 public:
  using Rule::Rule;
  /// A given route may reload though no vehicle may.
  [[nodiscard]] static bool applies(const Problem& /*problem*/) { return true; }

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
};

}  // namespace flexvrp
