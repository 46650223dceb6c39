#include "core/search/walk/route_rules.h"

#include "core/search/walk/duration.h"

namespace flexvrp {
namespace {

bool needs_duration(const CompiledVehicle& vehicle) {
  return vehicle.day.wage > 0 || vehicle.day.spans_route();
}

double dearest_hurry(const CompiledProblem& problem) {
  double dearest = problem.problem->travel.legs.empty() ? -1 : 0;
  for (const std::vector<HurryTier>& tiers : problem.tiers) {
    if (!tiers.empty()) dearest = std::max(dearest, tiers.back().cost);
  }
  return dearest < 0 ? infinity : dearest;
}

}  // namespace

RouteRules::RouteRules(WorkingPlan& plan)
    : plan_(&plan),
      problem_(&plan.problem()),
      dearest_hurry_(plan.problem().has_day_rules ? dearest_hurry(plan.problem()) : infinity),
      itinerary_(plan.problem()),
      inspector_(plan.problem()),
      outlines_(plan),
      whole_timing_(plan.problem()) {}

RouteTotals RouteRules::inspect(const WorkingRoute& route) {
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  if (needs_walk(vehicle) || problem_->goods.exist) {
    itinerary_.assign(route);
    return inspect(itinerary_);
  }
  return {.length = route.length(),
          .busy = route.busy(),
          .warp = route.warp(),
          .duration = day_span(*problem_, route).duration(route.busy(), route.warp()),
          .excess = excess_load(route.load(), problem_->demand(vehicle.start).data(), vehicle),
          .stops = route.stop_count(),
          .missing_roads = route.missing_roads()};
}

RouteTotals RouteRules::inspect(RouteId id, int leg, const Detour& detour,
                                const RouteTotals& known) {
  const WorkingRoute& route = plan_->route(id);
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  if (needs_walk(vehicle) || (problem_->goods.exist && route.costs.violations > 0)) {
    itinerary_.assign(route, {{leg, detour.stop}});
    return inspect(itinerary_);
  }
  const Effort more = route.effort_of(*problem_, leg, detour);
  RouteTotals found = known;
  found.length = route.length() + more.length;
  found.busy = route.busy() + more.busy;
  found.stops = route.stop_count() + 1;
  if (needs_duration(vehicle)) {
    found.duration = day_span(*problem_, route, leg, detour).duration(found.busy, found.warp);
  }
  if (problem_->goods.exist) {
    const Outline& outline = outlines_.of(id);
    found.excess = outlines_.excess_with(id, outline, leg, detour.stop);
    found.stops -= outline.docks;
  } else {
    found.excess = excess_load(route.load(), problem_->demand(detour.stop).data(), vehicle);
  }
  return found;
}

RouteCost RouteRules::costs_by_warp(int vehicle, const RouteTotals& found) const {
  const CompiledVehicle& type = problem_->vehicles[vehicle];
  const double timing = found.warp + found.late_by_breaks + overdrive(type, found) +
                        std::max(0.0, found.duration - type.day.max_duration);
  const bool late = timing > tolerance;
  return {
      .base = type.fixed_cost + (type.distance_price * found.length) + type.day.pay(found.duration),
      .timing = late ? timing : 0,
      .excess = found.excess,
      .late = late ? 1 : 0,
      .overloaded = found.excess > 0 ? 1 : 0,
      .violations = violations(type, found),
      .duration = static_cast<float>(found.duration)};
}

double RouteRules::guess_timing(int vehicle, const RouteTotals& found, double stored) const {
  const DayRules& day = problem_->vehicles[vehicle].day;
  const double warp_price = problem_->relaxation.warp_price;
  const auto priced = [](double price, double amount) {
    return amount > tolerance ? price * amount : 0;
  };
  const double work = found.busy + found.rest;
  // Waiting that would be overtime may be cheaper to avoid by missing a window.
  const double waiting_overtime = found.duration - std::max(work, day.overtime_after);
  return std::max(stored, priced(warp_price, found.warp)) + (day.wage * found.rest) +
         priced(day.overtime_cost, work - day.overtime_after) +
         priced(std::min(day.overtime_cost, warp_price), waiting_overtime) +
         priced(warp_price, found.late_by_breaks) +
         priced(warp_price, found.duration - std::max(work, day.max_duration)) +
         priced(dearest_hurry_, work - day.max_duration);
}

std::optional<double> RouteRules::timing_at_sight(int vehicle, const RouteTotals& found,
                                                  double ceiling) const {
  const CompiledVehicle& type = problem_->vehicles[vehicle];
  const Relaxation& relaxation = problem_->relaxation;
  if (violations(type, found) > 0 || overdrive(type, found) > 0) return 0;
  const bool is_on_time = found.warp + found.late_by_breaks <= tolerance;
  if (relaxation.zero_is_exact && is_on_time && found.duration <= type.day.usual_duration())
    return 0;
  const double bound = found.warp > tolerance ? relaxation.warp_price * found.warp : 0;
  return bound > ceiling + tolerance ? std::optional(bound) : std::nullopt;
}

}  // namespace flexvrp
