#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"
#include "core/schedule/own_leg_costs.h"
#include "core/schedule/skill_index.h"

namespace flexvrp {

/// Proves, where it can, that no plan serves a stop. The proofs use shortest paths, so they hold
/// without the triangle inequality. Their work is bounded, so in a huge problem some are not found.
class Obstacles {
 public:
  explicit Obstacles(const Problem& problem);

  /// The reason with numbers, or nothing if there is no proof.
  [[nodiscard]] std::optional<std::string> against(StopIndex index);
  /// Why not all required stops can be served, if the fleet's total capacity proves it.
  [[nodiscard]] std::optional<std::string> fleet_shortfall() const;

 private:
  /// Lower bounds between a depot and one place.
  struct Reach {
    double distance = 0;
    double time = 0;
  };
  /// The same for every place.
  struct Paths {
    std::vector<double> distance;
    std::vector<double> time;
  };

  std::optional<std::string> overload(const Stop& stop,
                                      const std::vector<VehicleIndex>& vehicles) const;
  std::optional<std::string> out_of_reach(StopIndex stop, const Vehicle& vehicle);
  bool fits_directly(StopIndex stop, VehicleIndex vehicle) const;
  /// Takes the steps from those that are left, if there are enough.
  bool affords(std::size_t steps);
  Reach reach(DepotIndex depot, bool outbound, PlaceIndex place);
  [[nodiscard]] double shortest_gap(PlaceIndex from, std::optional<PlaceIndex> to) const;

  const Problem* problem_;
  std::size_t load_dimensions_;
  std::vector<std::vector<HurryTier>> tiers_;
  OwnLegCosts own_costs_;
  SkillIndex skills_;
  bool has_shortcuts_ = false;  ///< A detour may be shorter or quicker than the direct leg.
  std::vector<Paths> paths_;    ///< Two a depot, computed when first needed.
  std::size_t steps_taken_ = 0;
};

}  // namespace flexvrp
