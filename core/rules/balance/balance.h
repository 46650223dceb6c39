#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// Each route pays for what it has above its share of the total.
class BalanceRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void price_plan(const CheckedPlan& plan, std::span<Costs> out) const override;

 private:
  /// The shares of all vehicles, if the total is divided among all.
  [[nodiscard]] std::optional<double> all_shares() const;
  [[nodiscard]] double amount_of(const Route& route) const;
  [[nodiscard]] Balance terms() const { return problem().balance.value_or(Balance{}); }
};

}  // namespace flexvrp
