#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A vehicle takes its breaks in order, each in one of its windows. Only a short day may have one
/// off duty. A label is the number that are over, among those that apply to the vehicle.
class BreaksRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void shape_day(const Vehicle& vehicle, TimeLeeway leeway, DayTerms& out) const override;
  void diagnose(Diagnosis& diagnosis) const override;
  void describe(const CheckedRoute& checked, const Schedule& schedule,
                TimedRoute& out) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;

 private:
  /// Imposes the vehicle's breaks one by one. If one leaves no times, it lifts all again and says
  /// "break 2, which lasts 30 and starts from 12:00 to 13:00".
  [[nodiscard]] std::optional<std::string> impose(const Vehicle& vehicle, RouteTerms& terms) const;
};

}  // namespace flexvrp
