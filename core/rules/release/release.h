#pragma once

#include "core/rules/rule.h"

namespace flexvrp {

/// A trip starts no earlier than the last release of its stops' goods.
class ReleaseRule final : public Rule {
 public:
  using Rule::Rule;
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;
  void diagnose(Diagnosis& diagnosis) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;
};

struct Trip;

/// The stop of a trip whose goods are ready last; null if all are at 0.
[[nodiscard]] const Stop* last_released(const Problem& problem, const Route& route,
                                        const Trip& trip);

}  // namespace flexvrp
