#pragma once

#include "core/model/requests.h"
#include "core/rules/rule.h"
#include "core/schedule/day/route_functions.h"

namespace flexvrp {

/// A shipment's delivery starts within `max_ride` of the nominal end of its pickup.
class RideRule final : public Rule {
 public:
  explicit RideRule(const Problem& problem) : Rule(problem), shipments_(problem) {}
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void compile_timing(TimingTerms& out) const override;
  void time_route(const Route& route, RouteTerms& out) const override;
  void diagnose(Diagnosis& diagnosis) const override;
  [[nodiscard]] Reason rule_out(Shortcut& shortcut) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;

 private:
  [[nodiscard]] const Shipment* shipment_at(const RouteTerms& terms, std::size_t position) const;
  [[nodiscard]] std::vector<Tie> ties_of(const RouteTerms& terms) const;

  RequestIndex shipments_;
};

}  // namespace flexvrp
