#pragma once

#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/schedule/day/route_functions.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/functions/timing_limits.h"
#include "core/schedule/functions/tolerance.h"
#include "core/schedule/terms/day_terms.h"
#include "core/schedule/terms/leg_terms.h"

namespace flexvrp {

/// One leg of a route, before weights. It runs from one start to the next, so the lead-in of the
/// place that it leaves is its `unhurried` part.
struct RouteLeg {
  PlaceIndex from;
  std::optional<PlaceIndex> to;  ///< Absent at the end of an open route.
  double distance = 0;
  double unhurried = 0;
  double service = 0;
  double drive = 0;
  std::vector<HurryTier> tiers;
  std::optional<Piecewise> own_cost;

  // RouteTerms::finish derives these.
  Piecewise cost;
  double nominal = 0;  ///< With a cost function of its own, the shortest of the cheapest gaps.

  [[nodiscard]] LegTerms terms(double waiting_cost = 0) const {
    return {unhurried, service, drive, waiting_cost, tiers, own_cost ? &*own_cost : nullptr};
  }
  [[nodiscard]] bool has_road() const {
    return distance < infinity && (own_cost || drive < infinity);
  }
  /// No pause starts before this has passed.
  [[nodiscard]] double on_site() const { return unhurried + service; }
};

/// The stops between two calls at a depot.
struct Trip {
  DepotIndex depot;          ///< Where it starts.
  std::size_t position = 0;  ///< Of its departure or reload. Its stops have the next ones.
  std::size_t first = 0;     ///< How many of the route's stops come before it.
  std::size_t size = 0;

  [[nodiscard]] std::span<const StopIndex> stops_in(const Route& route) const {
    return std::span(route.stops).subspan(first, size);
  }
};

/// Twice `slack_at` a time that is not large.
inline constexpr double schedule_slack = 4 * tolerance;

/// Everything that one route's times depend on. The rules fill it in. Position 0 is the departure,
/// stops and reloads follow, and the last one is the return; leg h runs from position h to h + 1.
struct RouteTerms {
  /// Has the trips, the legs' ends and services, and no other term. A reload at no depot is
  /// dropped, and one that is out of order or beyond the last stop is moved to the nearest place
  /// that it can have.
  RouteTerms(const Problem& problem, const Route& route, double leeway_steps);

  /// Counts a function among the route's, and refuses a route that has too many pieces.
  [[nodiscard]] Piecewise hold(Piecewise function);
  /// Lets the trip start from this time on, which is not measured from the origin.
  void open_trip(const Trip& trip, double time);
  /// Leaves only the legs and the windows, and those without costs: to see what can be kept.
  void loosen();
  /// Builds the legs' functions.
  void finish();

  /// The weighted timing cost at these times, which are measured from `origin`. `labels` has one
  /// for each position, or is empty. The day is priced, but not checked.
  [[nodiscard]] double cost_at(const std::vector<double>& times,
                               const std::vector<int>& labels = {}) const;
  /// If not, the cost of its times is a sum over its legs and stops.
  [[nodiscard]] bool is_timed_whole() const { return day.spans_route() || !ties.empty(); }
  /// How long the pause on a leg takes.
  [[nodiscard]] double paused_on(std::size_t leg, const std::vector<int>& labels) const {
    return labels.empty() ? 0 : day.labels.paused(labels[leg], labels[leg + 1]);
  }

  double origin = 0;
  TimeLeeway leeway;
  Window departure;  ///< Not measured from the origin, and whenever its trip opens.
  std::vector<Piecewise> window_costs;
  std::vector<RouteLeg> legs;
  std::vector<Trip> trips;
  std::vector<Tie> ties;
  double waiting_cost = 0;
  Weights weights;
  DayTerms day;
  TimingLimits limits;

 private:
  std::size_t pieces_ = 0;
};

}  // namespace flexvrp
