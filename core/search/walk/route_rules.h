#pragma once

#include <optional>

#include "core/search/walk/inspector.h"
#include "core/search/walk/outline.h"
#include "core/search/walk/whole_timing.h"

namespace flexvrp {

/// Judges routes by the rules that concern a whole route: the working day and the goods. It walks
/// along the route only where the route's own sums and its outline do not tell.
class RouteRules {
 public:
  explicit RouteRules(WorkingPlan& plan);

  /// Scratch space, which inspecting a WorkingRoute may overwrite.
  [[nodiscard]] Itinerary& itinerary() { return itinerary_; }
  [[nodiscard]] Outlines& outlines() { return outlines_; }

  [[nodiscard]] RouteTotals inspect(const Itinerary& route) { return inspector_.inspect(route); }
  [[nodiscard]] RouteTotals inspect(const WorkingRoute& route);
  /// With a stop inserted. Its warp, without releases, and its missing roads are `known`.
  [[nodiscard]] RouteTotals inspect(RouteId id, int leg, const Detour& detour,
                                    const RouteTotals& known);

  /// For a search that counts warp: all that is late or too long is its `timing`.
  [[nodiscard]] RouteCost costs_by_warp(int vehicle, const RouteTotals& found) const;
  /// The broken rules that have no price in any search.
  [[nodiscard]] static int violations(const CompiledVehicle& vehicle, const RouteTotals& found) {
    return found.missing_roads + found.broken_goods + std::max(0, found.stops - vehicle.max_stops) +
           (found.length > vehicle.max_distance + tolerance ? 1 : 0) +
           (found.on_odometer > vehicle.max_on_odometer + tolerance ? 1 : 0);
  }
  [[nodiscard]] static double overdrive(const CompiledVehicle& vehicle, const RouteTotals& found) {
    return found.drive > vehicle.max_drive + tolerance ? found.drive - vehicle.max_drive : 0;
  }

  /// True if the stored functions are no more than a bound for this vehicle's routes.
  [[nodiscard]] bool times_whole(int vehicle) const {
    return problem_->vehicles[vehicle].day.spans_route() || problem_->goods.has_releases;
  }
  /// The timing cost if it takes no DP: the route is flawed, pays nothing, or is above `ceiling`.
  [[nodiscard]] std::optional<double> timing_at_sight(int vehicle, const RouteTotals& found,
                                                      double ceiling) const;
  /// A guess at that cost, from the timing by the stored functions.
  [[nodiscard]] double guess_timing(int vehicle, const RouteTotals& found, double stored) const;
  [[nodiscard]] double whole_timing(const Itinerary& route, double ceiling) {
    return whole_timing_.cost(route, ceiling);
  }
  [[nodiscard]] bool has_approximated() const { return whole_timing_.has_approximated(); }

 private:
  [[nodiscard]] bool needs_walk(const CompiledVehicle& vehicle) const {
    return vehicle.day.break_count() > 0 || vehicle.max_drive < infinity ||
           vehicle.odometer != nullptr || problem_->goods.has_releases;
  }

  WorkingPlan* plan_;
  const CompiledProblem* problem_;
  double dearest_hurry_;  ///< Infinite if no time can be bought.
  Itinerary itinerary_;
  Inspector inspector_;
  Outlines outlines_;
  WholeTiming whole_timing_;
};

}  // namespace flexvrp
