#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A stop's setup comes before its service, unless the vehicle was at the same place before.
class SetupRule final : public Rule {
 public:
  explicit SetupRule(const Problem& problem);
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;
  void describe(const CheckedRoute& checked, const Schedule& schedule,
                TimedRoute& out) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;

 private:
  /// By stop: no depot and no other stop is at its place, whatever the roads.
  std::vector<char> is_alone_;
};

}  // namespace flexvrp
