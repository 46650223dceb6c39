#include "core/check/route_timing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flexvrp {
namespace {

void try_harder(RouteTiming& timing, TimingLimits limits) {
  timing.terms.limits = limits;
  Schedule other = best_times(timing.terms);
  if (other.cost <= timing.schedule.cost || (other.is_exact && !other.times.empty())) {
    timing.schedule = std::move(other);
  }
}

RouteTiming time_by(RouteTerms terms, std::optional<TimingLimits> thorough) {
  RouteTiming timing{.terms = std::move(terms)};
  timing.terms.limits = TimingLimits::brief();
  timing.schedule = best_times(timing.terms);
  // A search may have found times with as little work, by another way.
  if (!timing.schedule.is_exact && timing.schedule.times.empty()) {
    try_harder(timing, TimingLimits::brief().times(16));
  }
  if (!timing.schedule.is_exact && thorough) try_harder(timing, *thorough);
  return timing;
}

double steepest_slope(const Piecewise& function) {
  double steepest = 0;
  for (const Segment& each : function) steepest = std::max(steepest, std::abs(each.slope));
  return steepest;
}

/// The most that times can save by being within the leeway, unless that avoids a jump.
double worth_of_leeway(const RouteTiming& timing) {
  const RouteTerms& terms = timing.terms;
  double slopes = terms.day.wage + terms.day.surcharge;
  for (std::size_t leg = 0; leg < terms.legs.size(); ++leg) {
    slopes += (terms.weights.window * steepest_slope(terms.window_costs[leg + 1])) +
              (terms.weights.travel_time * steepest_slope(terms.legs[leg].cost));
  }
  const double last = timing.schedule.times.back();
  return (2 * slopes * (terms.leeway.at(2 * (terms.origin + last)) + slack_at(last))) +
         (cost_tolerance * (1 + timing.schedule.cost));
}

}  // namespace

RouteTiming time_route(const RuleBook& rules, const Route& route,
                       std::optional<TimingLimits> thorough) {
  const auto with_steps = [&](double leeway) {
    return time_by(rules.terms_of(route, leeway), thorough);
  };
  RouteTiming usual = with_steps(usual_leeway);
  if (usual.schedule.times.empty()) {
    if (!usual.schedule.is_exact) return usual;
    RouteTiming loose = with_steps(leeway_for_sums(usual.terms.legs.size()));
    return std::move(loose.schedule.times.empty() ? usual : loose);
  }
  const double end = usual.terms.origin + usual.schedule.times.back();
  if (usual.terms.leeway.at(end) == 0) return usual;
  // Times that need no leeway are shown without it, and not a hair after their windows.
  RouteTiming strict = with_steps(0);
  const bool is_as_good = strict.schedule.cost <= usual.schedule.cost + worth_of_leeway(usual);
  return std::move(is_as_good ? strict : usual);
}

}  // namespace flexvrp
