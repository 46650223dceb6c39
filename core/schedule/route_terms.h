#pragma once

#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/schedule/cost_terms.h"
#include "core/schedule/day/day_rules.h"
#include "core/schedule/leeway.h"
#include "core/schedule/own_leg_costs.h"
#include "core/schedule/timing_limits.h"
#include "core/schedule/tolerance.h"

namespace flexvrp {

/// One leg of a route, before weights.
struct LegTerms {
  PlaceIndex from;
  std::optional<PlaceIndex> to;  ///< Absent at the end of an open route.
  double distance = 0;
  double service = 0;
  double drive = 0;
  std::vector<HurryTier> tiers;
  bool has_own_cost = false;
  Piecewise cost;
  double nominal = 0;  ///< With a cost function of its own, the shortest of the cheapest gaps.

  [[nodiscard]] bool has_road() const {
    return distance < infinity && (has_own_cost || drive < infinity);
  }
};

/// The stops between two calls at a depot.
struct Trip {
  DepotIndex depot;          ///< Where it starts.
  std::size_t position = 0;  ///< Of its departure or reload. Its stops have the next ones.
  std::size_t first = 0;     ///< How many of the route's stops come before it.
  std::size_t size = 0;
  std::optional<StopIndex> last_released;  ///< Absent if all its goods are ready at 0.
};

/// Twice `slack_at` a time that is not large.
inline constexpr double schedule_slack = 4 * tolerance;

/// Everything that one route's times depend on. Position 0 is the departure, stops and reloads
/// follow, and the last one is the return; leg h runs from position h to h + 1.
struct RouteTerms {
  /// A reload at no depot is dropped, and one that is out of order or beyond the last stop is moved
  /// to the nearest place that it can have.
  RouteTerms(const Problem& problem, const OwnLegCosts& own_costs, const Route& route,
             double leeway_steps = usual_leeway);

  double origin = 0;
  TimeLeeway leeway;
  std::vector<Piecewise> window_costs;
  std::vector<LegTerms> legs;
  std::vector<Trip> trips;
  Weights weights;
  DayRules day;
  TimingLimits limits;

  /// The weighted timing cost at these times, which are measured from `origin`. `breaks_before` has
  /// a count for each position, or is empty. The rules of the day are priced, but not checked.
  [[nodiscard]] double cost_at(const std::vector<double>& times,
                               const std::vector<int>& breaks_before = {}) const;
  /// How long the breaks on a leg take.
  [[nodiscard]] double rest_on(std::size_t leg, const std::vector<int>& breaks_before) const;
};

/// When the trip's departure or reload may start, if its goods are ready at `release`.
[[nodiscard]] Piecewise trip_start_cost(const Vehicle& vehicle, const Trip& trip, double release,
                                        TimeLeeway leeway);

}  // namespace flexvrp
