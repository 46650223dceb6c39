#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A visit by a vehicle type that is not one of the stop's usual ones has a price.
class UsualRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void describe(const CheckedRoute& checked, const Schedule& schedule,
                TimedRoute& out) const override;
};

}  // namespace flexvrp
