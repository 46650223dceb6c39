#include "core/schedule/terms/route_terms.h"

#include <algorithm>

#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/model/time_origin.h"

namespace flexvrp {
namespace {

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
  return trips;
}

}  // namespace

RouteTerms::RouteTerms(const Problem& problem, const Route& route, double leeway_steps)
    : origin(time_origin(problem, route)),
      leeway{origin, leeway_steps},

      trips(trips_of(problem, route)),
      weights(problem.weights) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  legs.reserve(route.stops.size() + trips.size());
  const auto call_at = [&](PlaceIndex place, double service) {
    if (!legs.empty()) legs.back().to = place;
    legs.push_back({.from = place, .service = service});
  };
  for (const Trip& trip : trips) {
    call_at(Problem::place(trip.depot), trip.position == 0 ? 0 : vehicle.reloads.service);
    for (const StopIndex stop : trip.stops_in(route)) {
      call_at(problem.place(stop), problem.stop(stop).service);
    }
  }
  if (vehicle.end) legs.back().to = Problem::place(*vehicle.end);
  window_costs.resize(legs.size() + 1);
}

// Only a given route that repeats its stops can have more pieces than any problem holds.
Piecewise RouteTerms::hold(Piecewise function) {
  pieces_ += function.size();
  if (pieces_ <= limits::pieces_on_route) return function;
  fail("the cost functions along one route have more than the limit of {} pieces",
       limits::pieces_on_route);
}

void RouteTerms::open_trip(const Trip& trip, double time) {
  window_costs[trip.position] =
      trip.position > 0
          ? to_piecewise({{.from = time}}, origin)
          : leeway(to_piecewise({{std::max(departure.open, time), departure.close}}, origin));
}

void RouteTerms::loosen() {
  weights = {.window = 0, .travel_time = 0};
  day = {};
  ties.clear();
  for (const Trip& trip : trips) open_trip(trip, 0);
}

void RouteTerms::finish() {
  for (RouteLeg& leg : legs) {
    const LegTerms terms = leg.terms(waiting_cost);
    terms.write_cost(0, leg.cost);
    leg.nominal = terms.nominal();
    if (leg.own_cost) leg.nominal = leg.cost.empty() ? leg.on_site() : best_argument(leg.cost);
  }
}

double RouteTerms::cost_at(const std::vector<double>& times, const std::vector<int>& labels) const {
  double cost = day.pay(times.back() - times.front());
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const double gap = times[leg + 1] - times[leg] - paused_on(leg, labels);
    const double slack = 2 * slack_at(std::abs(times[leg + 1]) + gap);
    const double window = value(window_costs[leg + 1], times[leg + 1], slack);
    const double travel = value(legs[leg].cost, gap, slack);
    if (window + travel == infinity) return infinity;
    cost += (weights.window * window) + (weights.travel_time * travel);
  }
  return cost;
}

}  // namespace flexvrp
