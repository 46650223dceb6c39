#pragma once

#include "core/model/requests.h"
#include "core/rules/rule.h"

namespace flexvrp {

/// A trip starts with its stops' demand on board, and carries their pickups to its end. A shipment
/// stays on board between its stops. The capacity holds on every leg.
class LoadRule final : public Rule {
 public:
  explicit LoadRule(const Problem& problem)
      : Rule(problem), shipments_(problem), dimensions_(problem.load_dimensions()) {}
  /// Every plan shows its loads.
  [[nodiscard]] static bool applies(const Problem& /*problem*/) { return true; }

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check(const CheckedRoute& checked, RouteReport& report) const override;
  void describe(const CheckedRoute& checked, const Schedule& schedule,
                TimedRoute& out) const override;
  [[nodiscard]] Reason narrow(std::span<const StopIndex> request,
                              std::vector<VehicleIndex>& vehicles) const override;
  [[nodiscard]] Reason shortfall(std::span<const Stop* const> required) const override;
  [[nodiscard]] bool may_join(const Vehicle& vehicle, const std::vector<double>& on_board,
                              const Stop& stop) const override;

 private:
  RequestIndex shipments_;
  std::size_t dimensions_;
};

/// Infinite in a dimension that the vehicle does not state.
[[nodiscard]] double capacity_of(const Vehicle& vehicle, std::size_t dimension);
/// What it can deliver, or collect, on all its trips together.
[[nodiscard]] double capacity_of_day(const Vehicle& vehicle, std::size_t dimension);
/// " in dimension 2", or in its column, if the problem has several, and otherwise nothing.
[[nodiscard]] std::string dimension_text(const Problem& problem, std::size_t dimension,
                                         std::size_t dimensions);

}  // namespace flexvrp
