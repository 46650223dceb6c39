#pragma once

#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/schedule/cost_terms.h"
#include "core/schedule/own_leg_costs.h"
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

/// Everything that one route's times depend on. Position 0 is the departure and the last one is the
/// return; leg h runs from position h to h + 1.
struct RouteTerms {
  RouteTerms(const Problem& problem, const OwnLegCosts& own_costs, const Route& route);

  double origin = 0;
  std::vector<Piecewise> window_costs;
  std::vector<LegTerms> legs;
  Weights weights;
  double duration_cost = 0;

  /// The weighted timing cost at these times, which are measured from `origin`.
  [[nodiscard]] double cost_at(const std::vector<double>& times) const;
};

/// The slack with which functions are read at times that the DP chose.
inline constexpr double schedule_slack = 4 * tolerance;

struct Schedule {
  double cost = infinity;     ///< Weighted window, travel-time and duration costs.
  std::vector<double> times;  ///< One a position, from the origin. Empty if no times fit.
  /// If no times fit: the first position that cannot be reached at an allowed time, and the
  /// earliest that the vehicle can be there.
  std::size_t blocked_at = 0;
  double earliest_arrival = infinity;
};

/// The cheapest times. Among those: the least hurry and waiting, and then the earliest service.
[[nodiscard]] Schedule best_times(const RouteTerms& route);

}  // namespace flexvrp
