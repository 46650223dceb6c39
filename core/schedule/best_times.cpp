#include "core/schedule/best_times.h"

#include <algorithm>
#include <cmath>

#include "core/schedule/ties/tied_timer.h"

namespace flexvrp {
namespace {

/// A leg's weighted cost, plus a small price on any gap other than the nominal one.
Piecewise nudged_gap_cost(const RouteTerms& route, const RouteLeg& leg, double wage, double nudge) {
  Piecewise weighted = scaled(leg.cost, route.weights.travel_time, wage);
  if (nudge == 0 || weighted.empty()) return weighted;
  // Hurry weighs double, so that nobody hurries only to wait less elsewhere.
  const Piecewise deviation{Segment::through(0, leg.nominal, leg.nominal, 0, -2 * nudge),
                            Segment::through(leg.nominal, infinity, leg.nominal, 0, nudge)};
  Piecewise nudged;
  add(deviation, weighted, infinity, nudged);
  return nudged;
}

/// The route's functions after weights and a nudge.
struct WeightedRoute {
  /// A route that is timed whole pays its own wages.
  WeightedRoute(const RouteTerms& route, double nudge) {
    const DayTerms& day = route.day;
    window_costs.reserve(route.window_costs.size());
    gap_costs.reserve(route.legs.size());
    for (const Piecewise& each : route.window_costs) {
      window_costs.push_back(scaled(each, route.weights.window));
    }
    for (const RouteLeg& leg : route.legs) {
      gap_costs.push_back(
          nudged_gap_cost(route, leg, route.is_timed_whole() ? 0 : day.wage, nudge));
      functions.services.push_back(leg.on_site());
    }
    // A mix of two schedules need not be the earliest, so a far smaller nudge asks for that.
    if (Piecewise& departure = window_costs.front();
        (day.usual_duration() < infinity || !day.labels.short_days.empty()) && !departure.empty()) {
      const double slope = nudge / 1000;
      departure = scaled(departure, 1, slope, -slope * departure.front().from);
    }
    functions.window_costs.assign(window_costs.begin(), window_costs.end());
    functions.gap_costs.assign(gap_costs.begin(), gap_costs.end());
    functions.ties = route.ties;
  }

  std::vector<Piecewise> window_costs;
  std::vector<Piecewise> gap_costs;
  RouteFunctions functions;
};

Schedule solve_whole_day(const RouteFunctions& functions, const DayTerms& day, Ties ties,
                         TimingLimits limits) {
  TiedTimer timer(limits);
  Schedule schedule{.cost = timer.find_times(functions, day, ties)};
  schedule.is_exact = timer.is_exact();
  if (schedule.cost == infinity) return schedule;
  for (const DayStep& step : timer.steps()) {
    schedule.times.push_back(step.time);
    if (day.has_pauses()) schedule.labels.push_back(step.chosen.layer);
  }
  return schedule;
}

Schedule nudged_times(const RouteTerms& route, double nudge, TimingLimits limits) {
  const WeightedRoute weighted(route, nudge);
  const Ties ties = nudge > 0 ? Ties::earliest_start : Ties::latest_start;
  Schedule schedule = route.is_timed_whole()
                          ? solve_whole_day(weighted.functions, route.day, ties, limits)
                          : solve_recurrence(weighted.functions, limits);
  // The walk back may find a cheaper way than the pass that was thinned out.
  if (!schedule.is_exact && !schedule.times.empty()) {
    schedule.cost = route.cost_at(schedule.times, schedule.labels);
  }
  return schedule;
}

}  // namespace

Schedule cheapest_times(const RouteTerms& route) {
  return nudged_times(route, 0, route.limits);
}

std::size_t effort_to_time(const DayTerms& day) {
  const int last = day.labels.last();
  std::size_t ways = 0;
  for (int label = 0; label < last; ++label) ways += day.labels.pauses(label, label + 1).size();
  return (day.longest < infinity ? 2 : 1) + (ways * last);
}

Schedule best_times(const RouteTerms& route) {
  Schedule cheapest = cheapest_times(route);
  if (cheapest.times.empty() || !cheapest.is_exact) return cheapest;
  // A small enough nudge only breaks ties. Whether it was small enough shows in the true cost.
  const double still_cheapest = cheapest.cost + (cost_tolerance * (1 + std::abs(cheapest.cost)));
  // A nudge adds pieces, which must not keep an exact schedule from being calm.
  const TimingLimits limits = route.limits.times(8);
  for (const double nudge : {1e-3, 1e-6}) {
    Schedule calm = nudged_times(route, nudge, limits);
    if (!calm.times.empty() && route.cost_at(calm.times, calm.labels) <= still_cheapest) {
      calm.cost = cheapest.cost;
      calm.is_exact = true;
      return calm;
    }
    if (!calm.is_exact) break;
  }
  return cheapest;
}

}  // namespace flexvrp
