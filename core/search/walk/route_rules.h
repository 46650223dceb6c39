#pragma once

#include <optional>

#include "core/schedule/day/whole_timing.h"
#include "core/search/plan/route_cache.h"
#include "core/search/walk/timed_ends.h"

namespace flexvrp {

/// What a route comes to under all rules, with its times as in the relaxation.
struct RouteTotals {
  double length = 0;
  int missing_roads = 0;
  RelaxedDay day;
  RuleCost rules;
};

/// Puts a plan's routes to the rules, for all that their own sums and joined functions do not tell.
/// It walks along a route only where its cached ends will not do.
class RouteRules {
 public:
  explicit RouteRules(WorkingPlan& plan);

  /// Scratch space, which inspecting a route of the plan may overwrite.
  [[nodiscard]] Itinerary& itinerary() { return itinerary_; }
  /// The route's costs must be current. Valid until the plan changes.
  [[nodiscard]] const TimedEnds& timed_ends(RouteId id) {
    return timed_ends_.of(id, [&](TimedEnds& ends) { maker_.make(plan_->route(id), ends); });
  }

  /// For RuleSet's questions. What it gives is valid until the plan changes.
  [[nodiscard]] auto ends(RouteId id) {
    return [this, id, known = static_cast<RuleSet::Ends*>(nullptr)]() mutable -> RuleSet::Ends& {
      if (known == nullptr) known = &cached_ends(id);
      return *known;
    };
  }

  [[nodiscard]] RouteTotals inspect(const Itinerary& route) {
    RouteTotals found = glance_at(route);
    add_pauses(route.vehicle(), found);
    return found;
  }
  /// The same in two steps, since the day's pauses take the longest.
  [[nodiscard]] RouteTotals glance_at(const Itinerary& route);
  void add_pauses(int vehicle, RouteTotals& found) {
    const DayTerms& day = problem_->vehicles[vehicle].day;
    if (day.has_pauses()) timer_.place_pauses(day, found.day);
  }
  [[nodiscard]] RouteTotals inspect(RouteId id);
  /// Its excess load alone.
  [[nodiscard]] double excess(RouteId id);
  /// With a stop inserted. `warp` is what joining gives.
  [[nodiscard]] RouteTotals inspect(RouteId id, int leg, const Detour& detour, double warp,
                                    int missing_roads);

  /// For a search that counts warp: all that is late or too long is its `timing`.
  [[nodiscard]] RouteCost costs_by_warp(int vehicle, const RouteTotals& found) const;
  /// The broken rules that have no price in any search.
  [[nodiscard]] static int violations(const CompiledVehicle& vehicle, const RouteTotals& found) {
    return found.missing_roads + found.rules.violations +
           (found.length > vehicle.most.distance + tolerance ? 1 : 0);
  }

  /// The timing cost if it takes no DP: the route has a violation, pays nothing, or is above
  /// `ceiling`.
  [[nodiscard]] std::optional<double> timing_at_sight(int vehicle, const RouteTotals& found,
                                                      double ceiling) const;
  /// A guess at that cost, from the timing by the stored functions.
  [[nodiscard]] double guess_timing(int vehicle, const RouteTotals& found, double stored) const;
  [[nodiscard]] double whole_timing(const Itinerary& route, double ceiling) {
    return whole_timing_.cost(route.view(), ceiling);
  }
  [[nodiscard]] bool has_approximated() const { return whole_timing_.has_approximated(); }

 private:
  [[nodiscard]] RuleSet::Ends& cached_ends(RouteId id);
  /// If not, a route's stored warps give its whole day in the relaxation.
  [[nodiscard]] bool walks_day(const CompiledVehicle& vehicle) const {
    return vehicle.day.has_pauses() || problem_->has_trip_openings() || problem_->has_lead_ins() ||
           problem_->has_ties();
  }
  /// `day` has the work and the warp that joining gives.
  void walk_day(const WorkingRoute& route, const Additions& additions, RelaxedDay& day);

  WorkingPlan* plan_;
  const CompiledProblem* problem_;
  double dearest_hurry_;  ///< Infinite if no time can be bought.
  Itinerary itinerary_;
  NodeMarks marks_;
  RelaxedTimer timer_;
  WholeTiming whole_timing_;
  TimedEndsMaker maker_;
  RouteCache<TimedEnds> timed_ends_;
  RouteCache<RuleSet::Ends> ends_;
};

}  // namespace flexvrp
