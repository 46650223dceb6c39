#include "core/schedule/route_terms.h"

#include <algorithm>

#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/model/roads.h"

namespace flexvrp {
namespace {

LegTerms leg_terms(const Problem& problem, const Roads& roads, const OwnLegCosts& own_costs,
                   LegTerms leg) {
  if (leg.to) {
    leg.distance = roads.distance(leg.from, *leg.to);
    leg.drive = roads.drive(leg.from, *leg.to);
  }
  if (const CostFunction* own = leg.to ? own_costs.find(leg.from, *leg.to) : nullptr) {
    leg.has_own_cost = true;
    leg.cost = to_piecewise(*own, 0);
    leg.nominal = leg.cost.empty() ? leg.service : best_argument(leg.cost);
    return leg;
  }
  leg.tiers = tiers_from(problem, leg.from);
  const TieredLeg tiered{leg.service, leg.drive, problem.travel.waiting_cost, leg.tiers};
  tiered.write_cost(0, leg.cost);
  leg.nominal = tiered.nominal();
  return leg;
}

std::vector<Trip> trips_of(const Problem& problem, const Route& route) {
  std::vector<Trip> trips{{.depot = problem.vehicle(route.vehicle).start}};
  for (const Reload& reload : route.reloads) {
    if (reload.depot.value >= problem.depots.size()) continue;
    const auto first =
        std::clamp<std::size_t>(reload.after, trips.back().first, route.stops.size());
    trips.back().size = first - trips.back().first;
    trips.push_back({.depot = reload.depot, .position = first + trips.size(), .first = first});
  }
  trips.back().size = route.stops.size() - trips.back().first;
  for (Trip& trip : trips) {
    double release = 0;
    for (const StopIndex stop : std::span(route.stops).subspan(trip.first, trip.size)) {
      if (problem.stop(stop).release <= release) continue;
      release = problem.stop(stop).release;
      trip.last_released = stop;
    }
  }
  return trips;
}

/// Only a given route that repeats its stops can have more pieces than any problem holds.
void count_pieces(const Piecewise& function, std::size_t& held) {
  held += function.size();
  if (held <= limits::pieces_on_route) return;
  fail("the cost functions along one route have more than the limit of {} pieces",
       limits::pieces_on_route);
}

}  // namespace

Piecewise trip_start_cost(const Vehicle& vehicle, const Trip& trip, double release,
                          TimeLeeway leeway) {
  if (trip.position > 0) return to_piecewise({{.from = release}}, leeway.origin);
  return leeway(to_piecewise({{std::max(vehicle.shift.open, release), vehicle.latest_departure}},
                             leeway.origin));
}

RouteTerms::RouteTerms(const Problem& problem, const OwnLegCosts& own_costs, const Route& route,
                       double leeway_steps)
    : trips(trips_of(problem, route)), weights(problem.weights) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  OriginFinder finder;
  finder.note(vehicle);
  for (const StopIndex stop : route.stops) finder.note(problem.stop(stop));
  origin = finder.origin();
  leeway = {origin, leeway_steps};
  day = DayRules(vehicle, leeway);

  legs.reserve(route.stops.size() + trips.size());
  window_costs.reserve(route.stops.size() + trips.size() + 1);
  const Roads roads(problem, vehicle);
  LegTerms next{.from = Problem::place(vehicle.start)};
  std::size_t held = 0;
  const auto go_to = [&](std::optional<PlaceIndex> place, double service, Piecewise window_cost) {
    next.to = place;
    legs.push_back(leg_terms(problem, roads, own_costs, next));
    window_costs.push_back(std::move(window_cost));
    count_pieces(legs.back().cost, held);
    count_pieces(window_costs.back(), held);
    next = {.from = place.value_or(PlaceIndex{}), .service = service};
  };
  for (const Trip& trip : trips) {
    const double release = trip.last_released ? problem.stop(*trip.last_released).release : 0;
    Piecewise start_cost = trip_start_cost(vehicle, trip, release, leeway);
    if (trip.position == 0) {
      window_costs.push_back(std::move(start_cost));
    } else {
      go_to(Problem::place(trip.depot), vehicle.reloads.service, std::move(start_cost));
    }
    for (const StopIndex index : std::span(route.stops).subspan(trip.first, trip.size)) {
      const Stop& stop = problem.stop(index);
      go_to(problem.place(index), stop.service, leeway(window_cost(stop, origin)));
    }
  }
  go_to(vehicle.end ? std::optional(Problem::place(*vehicle.end)) : std::nullopt, 0,
        leeway(return_cost(vehicle, origin)));
}

double RouteTerms::cost_at(const std::vector<double>& times,
                           const std::vector<int>& breaks_before) const {
  double cost = day.pay(times.back() - times.front());
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const double gap = times[leg + 1] - times[leg] - rest_on(leg, breaks_before);
    const double slack = 2 * slack_at(std::abs(times[leg + 1]) + gap);
    const double window = value(window_costs[leg + 1], times[leg + 1], slack);
    const double travel = value(legs[leg].cost, gap, slack);
    if (window + travel == infinity) return infinity;
    cost += (weights.window * window) + (weights.travel_time * travel);
  }
  return cost;
}

double RouteTerms::rest_on(std::size_t leg, const std::vector<int>& breaks_before) const {
  if (breaks_before.empty() || breaks_before[leg] == breaks_before[leg + 1]) return 0;
  return day.blocks(breaks_before[leg], breaks_before[leg + 1]).front().duration;
}

}  // namespace flexvrp
