#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/model/shipments.h"
#include "core/schedule/reasons/shortest_ways.h"
#include "core/schedule/skill_index.h"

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
  /// One stop, or the two of `shipment`.
  std::optional<std::string> against(const std::vector<StopIndex>& stops, const Shipment* shipment);
  [[nodiscard]] bool fits_directly(const Route& errand) const;

  const Problem* problem_;
  ShipmentIndex shipments_;
  SkillIndex skills_;
  ShortestWays ways_;
  StepBudget budget_;
  std::map<const Shipment*, ShipmentProofs> proofs_;
};

}  // namespace flexvrp
