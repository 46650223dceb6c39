#include "core/search/walk/route_rules.h"

namespace flexvrp {
namespace {

bool needs_duration(const CompiledVehicle& vehicle) {
  return vehicle.day.wage > 0 || vehicle.day.spans_route();
}

double plain_excess(const CompiledProblem& problem, RouteView route) {
  double excess = 0;
  for (std::size_t dimension = 0; dimension < problem.dimensions; ++dimension) {
    double load = 0;
    for (const Node node : route.nodes) load += problem.demand(node)[dimension];
    const double above = load - problem.vehicles[route.vehicle].most.demand[dimension];
    if (above > tolerance) excess += above;
  }
  return excess;
}

double dearest_hurry(const CompiledProblem& problem) {
  double dearest = std::ranges::all_of(problem.own_costs, &std::vector<OwnLegCost>::empty) ? -1 : 0;
  for (const std::vector<HurryTier>& tiers : problem.tiers) {
    if (!tiers.empty()) dearest = std::max(dearest, tiers.back().cost);
  }
  return dearest < 0 ? infinity : dearest;
}

}  // namespace

RouteRules::RouteRules(WorkingPlan& plan)
    : plan_(&plan),
      problem_(&plan.problem()),
      dearest_hurry_(plan.problem().has_spans || plan.problem().has_ties()
                         ? dearest_hurry(plan.problem())
                         : infinity),
      itinerary_(plan.problem()),
      marks_(plan.problem().rules.empty() ? 0 : plan.problem().node_count(), plan.route_ids()),
      timer_(plan.problem()),
      whole_timing_(plan.problem()),
      maker_(plan.problem()),
      timed_ends_(plan),
      ends_(plan) {}

RuleSet::Ends& RouteRules::cached_ends(RouteId id) {
  return ends_.of(id, [&](RuleSet::Ends& stale) {
    if (problem_->has_divisibles) stale.forget();
    stale.become(plan_->route(id).view());
  });
}

RouteTotals RouteRules::glance_at(const Itinerary& route) {
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  // Without a wage or a span, nothing asks for the work in it.
  const bool needs_day = walks_day(vehicle) || needs_duration(vehicle);
  RouteTotals found{route.length(), route.missing_roads(),
                    needs_day ? timer_.time_without_pauses(route.view(), route.drives())
                              : RelaxedDay{.warp = route.warp()},
                    problem_->rules.walk(route.view(), marks_)};
  if (!problem_->rules.weighs_loads()) found.rules.excess = plain_excess(*problem_, route.view());
  return found;
}

RouteTotals RouteRules::inspect(RouteId id) {
  const WorkingRoute& route = plan_->route(id);
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  RouteTotals found{route.length(),
                    route.missing_roads(),
                    {route.busy(), route.warp()},
                    problem_->rules.whole(route.view(), ends(id), marks_)};
  if (walks_day(vehicle)) {
    walk_day(route, {}, found.day);
  } else if (needs_duration(vehicle)) {
    found.day.duration = day_span(*problem_, route).duration(route.busy(), route.warp());
  }
  if (!problem_->rules.weighs_loads()) {
    found.rules.excess = excess_load(route.load(), problem_->demand(vehicle.start).data(), vehicle);
  }
  return found;
}

double RouteRules::excess(RouteId id) {
  const RouteView route = plan_->route(id).view();
  return problem_->rules.weighs_loads() ? problem_->rules.walk(route, marks_).excess
                                        : plain_excess(*problem_, route);
}

RouteTotals RouteRules::inspect(RouteId id, int leg, const Detour& detour, double warp,
                                int missing_roads) {
  const WorkingRoute& route = plan_->route(id);
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  const RuleSet& rules = problem_->rules;
  const bool has_rules = !rules.empty();
  if (has_rules && (route.costs.violations > 0 || !rules.can_join(detour.stop))) {
    itinerary_.assign(route, {{leg, detour.stop}});
    return inspect(itinerary_);
  }
  const Effort more = route.effort_of(*problem_, leg, detour);
  RouteTotals found{
      route.length() + more.length,
      missing_roads,
      {route.busy() + more.busy, warp},
      has_rules ? rules.with_stop(route.view(), ends(id), leg, detour.stop) : RuleCost{}};
  if (walks_day(vehicle)) {
    walk_day(route, {{leg, detour.stop}}, found.day);
  } else if (needs_duration(vehicle)) {
    found.day.duration = day_span(*problem_, route, leg, detour).duration(found.day.busy, warp);
  }
  if (!rules.weighs_loads()) {
    found.rules.excess = excess_load(route.load(), problem_->demand(detour.stop).data(), vehicle);
  }
  return found;
}

void RouteRules::walk_day(const WorkingRoute& route, const Additions& additions, RelaxedDay& day) {
  itinerary_.assign(route, additions);
  if (problem_->has_trip_openings() || problem_->has_lead_ins() || problem_->has_ties()) {
    day = timer_.time(itinerary_.view(), itinerary_.drives());
  } else {
    timer_.add_pauses(itinerary_.view(), itinerary_.drives(), day);
  }
}

RouteCost RouteRules::costs_by_warp(int vehicle, const RouteTotals& found) const {
  const CompiledVehicle& type = problem_->vehicles[vehicle];
  const double timing = found.day.lateness() + found.rules.overrun +
                        std::max(0.0, found.day.duration - type.day.longest);
  const bool late = timing > tolerance;
  return {.base = type.fixed_cost + (type.distance_price * found.length) +
                  type.day.pay(found.day.duration) + found.rules.price,
          .timing = late ? timing : 0,
          .excess = found.rules.excess,
          .late = late ? 1 : 0,
          .overloaded = found.rules.excess > 0 ? 1 : 0,
          .violations = violations(type, found),
          .duration = static_cast<float>(found.day.duration),
          .amount = found.rules.amount};
}

double RouteRules::guess_timing(int vehicle, const RouteTotals& found, double stored) const {
  const DayTerms& day = problem_->vehicles[vehicle].day;
  const double warp_price = problem_->relaxation.warp_price;
  const auto priced = [](double price, double amount) {
    return amount > tolerance ? price * amount : 0;
  };
  const double work = found.day.busy + found.day.paused;
  // Waiting that would have the surcharge may be cheaper to avoid by missing a window.
  const double dear_waiting = found.day.duration - std::max(work, day.dearer_after);
  return std::max(stored, priced(warp_price, found.day.warp)) + (day.wage * found.day.paused) +
         priced(day.surcharge, work - day.dearer_after) +
         priced(std::min(day.surcharge, warp_price), dear_waiting) +
         priced(warp_price, found.day.late_by_pauses + found.day.late_by_ties) +
         priced(dearest_hurry_, found.day.beyond_ties) +
         priced(warp_price, found.day.duration - std::max(work, day.longest)) +
         priced(dearest_hurry_, work - day.longest);
}

std::optional<double> RouteRules::timing_at_sight(int vehicle, const RouteTotals& found,
                                                  double ceiling) const {
  const CompiledVehicle& type = problem_->vehicles[vehicle];
  const Relaxation& relaxation = problem_->relaxation;
  if (violations(type, found) > 0 || found.rules.overrun > 0) return 0;
  const bool is_on_time =
      found.day.lateness() <= tolerance && !(problem_->has_ties() && type.day.has_pauses());
  if (relaxation.zero_is_exact && is_on_time && found.day.duration <= type.day.usual_duration())
    return 0;
  const double bound = found.day.warp > tolerance ? relaxation.warp_price * found.day.warp : 0;
  return bound > ceiling + tolerance ? std::optional(bound) : std::nullopt;
}

}  // namespace flexvrp
