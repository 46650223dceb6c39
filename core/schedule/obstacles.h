#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// Proves, where it can, that no plan serves a stop. The proofs use shortest paths, so they hold
/// without the triangle inequality.
class Obstacles {
 public:
  explicit Obstacles(const Problem& problem);

  /// The reason with numbers, or nothing if there is no proof.
  [[nodiscard]] std::optional<std::string> against(StopIndex index);
  /// Why not all required stops can be served, if the fleet's total capacity proves it.
  [[nodiscard]] std::optional<std::string> fleet_shortfall() const;

 private:
  /// Lower bounds between a depot and every place.
  struct Reach {
    std::vector<double> distance;
    std::vector<double> time;
  };

  std::optional<std::string> overload(const Stop& stop,
                                      const std::vector<VehicleIndex>& vehicles) const;
  std::optional<std::string> out_of_reach(StopIndex stop, const Vehicle& vehicle);
  bool fits_directly(StopIndex stop, VehicleIndex vehicle) const;
  const Reach& reach(DepotIndex depot, bool outbound);
  [[nodiscard]] double shortest_gap(PlaceIndex from, std::optional<PlaceIndex> to) const;

  const Problem* problem_;
  std::size_t load_dimensions_;
  std::vector<std::vector<HurryTier>> tiers_;
  std::vector<std::vector<const LegCost*>> own_costs_;
  std::vector<Reach> reaches_;  ///< Two a depot, computed when first needed.
};

}  // namespace flexvrp
