#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"
#include "core/model/requests.h"
#include "core/model/routes.h"
#include "core/rules/rule_book.h"
#include "core/rules/shared/shortest_ways.h"

namespace flexvrp {

/// Proves, where it can, that no plan serves a stop. The proofs use shortest paths, so they hold
/// without the triangle inequality. Their work is bounded, so in a huge problem some are not found.
class Obstacles {
 public:
  /// After about `seconds`, it finds no more proofs.
  explicit Obstacles(const Problem& problem, double seconds = infinity);

  /// The reason with numbers, or nothing if there is no proof. The two stops of a shipment either
  /// both have one, or neither has.
  [[nodiscard]] std::optional<std::string> against(StopIndex index);

 private:
  struct ShipmentProofs {
    std::optional<std::string> pickup;
    std::optional<std::string> delivery;
    std::optional<std::string> together;
  };

  const ShipmentProofs& against(const Shipment& shipment);
  Reason against(const std::vector<StopIndex>& request);
  /// Without a budget, it tries the direct legs alone.
  [[nodiscard]] Reason out_of_reach(const Route& request, StepBudget* budget);
  [[nodiscard]] std::size_t steps_to_time(std::span<const StopIndex> stops,
                                          std::span<const VehicleIndex> vehicles) const;

  const Problem* problem_;
  RequestIndex shipments_;
  RuleBook rules_;
  std::vector<VehicleIndex> fleet_;   ///< The types that have a vehicle.
  std::vector<std::size_t> efforts_;  ///< By type: see effort_to_time.
  ShortestWays ways_;
  StepBudget budget_;
  std::map<const Shipment*, ShipmentProofs> proofs_;
};

}  // namespace flexvrp
