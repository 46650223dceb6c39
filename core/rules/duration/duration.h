#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// The time from a route's departure to its return has a wage, overtime and a limit.
class DurationRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void shape_day(const Vehicle& vehicle, TimeLeeway leeway, DayTerms& out) const override;
  void diagnose(Diagnosis& diagnosis) const override;
  void describe(const CheckedRoute& checked, const Schedule& schedule,
                TimedRoute& out) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;
};

}  // namespace flexvrp
