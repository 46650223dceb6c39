#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "core/model/roads.h"
#include "core/rules/shared/step_budget.h"
#include "core/rules/tolls/own_leg_costs.h"

namespace flexvrp {

/// `gap` is the least time from one start of service to the next, with all hurry.
enum class WayLength : std::uint8_t { distance, drive, gap };

/// Lower bounds on any way between two places, through other stops and reloads. They hold without
/// the triangle inequality. The problem must outlive this.
class ShortestWays {
 public:
  explicit ShortestWays(const Problem& problem);

  /// From the start of a `service` at one place to a stop, or without `to` to the route's end. It
  /// is 0 where finding it is beyond the budget. Without one, it is that of the direct leg.
  [[nodiscard]] double length(const Vehicle& vehicle, WayLength measure, PlaceIndex from,
                              double service, std::optional<PlaceIndex> to, StepBudget* budget);
  /// The gap of the direct leg. Without `to`, of the last service on an open route.
  [[nodiscard]] double direct_gap(const Roads& roads, PlaceIndex from, double service,
                                  std::optional<PlaceIndex> to) const;
  /// No leg from here is shorter than the nominal service.
  [[nodiscard]] bool keeps_service(PlaceIndex place) const {
    return tiers_[place.value].empty() && !own_costs_.any_from(place);
  }

 private:
  /// All that a tree of shortest paths depends on, so that vehicles alike share it.
  struct Tree {
    WayLength measure;
    PlaceIndex root;
    bool leads_to_root;
    double root_service;
    std::optional<ProfileIndex> profile;
    double speed_factor;
    std::optional<double> reload_service;

    friend auto operator<=>(const Tree&, const Tree&) = default;
  };

  [[nodiscard]] double direct(const Roads& roads, WayLength measure, PlaceIndex from,
                              double service, PlaceIndex to) const;
  [[nodiscard]] std::vector<double> grow(const Tree& tree, const Roads& roads) const;

  const Problem* problem_;
  OwnLegCosts own_costs_;
  std::vector<std::vector<HurryTier>> tiers_;
  bool is_overdrawn_ = false;   ///< Shares above the whole can make a longer leg the quicker.
  bool has_shortcuts_ = false;  ///< Even on straight lines, a detour may beat the direct leg.
  std::map<Tree, std::vector<double>> trees_;
};

}  // namespace flexvrp
