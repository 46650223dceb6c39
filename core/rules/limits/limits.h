#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A route stays within its vehicle's max_stops, max_distance and max_drive.
class LimitsRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
  [[nodiscard]] Reason shortfall(std::span<const Stop* const> required) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;
};

}  // namespace flexvrp
