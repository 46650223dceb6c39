#pragma once

#include <map>

#include "core/rules/rule.h"

namespace flexvrp {

/// The served stops of a relation share a route, and keep its order, its vehicle and its end.
class RelationsRule final : public Rule {
 public:
  explicit RelationsRule(const Problem& problem);
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  void check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const override;
  [[nodiscard]] Reason narrow(std::span<const StopIndex> request,
                              std::vector<VehicleIndex>& vehicles) const override;
  [[nodiscard]] std::vector<std::string_view> cited() const override;

 private:
  void check(const Relation& relation, const std::map<StopIndex, std::size_t>& positions,
             const CheckedRoute& checked, RouteReport& report) const;

  std::vector<std::vector<std::size_t>> by_stop_;  ///< The relations that it is in.
};

}  // namespace flexvrp
