#include "core/check/timed_route.h"

#include <algorithm>
#include <cmath>

#include "core/rules/windows/windows.h"

namespace flexvrp {
namespace {

/// Hides rounding noise, and infinities that a violation reports instead.
double tidy(double amount) {
  return amount > tolerance && amount < infinity ? amount : 0;
}

/// The argument is a time, or a gap that ends at `time`.
double cost_at(const Piecewise& function, double argument, double time) {
  const double cost = value(function, argument, 2 * slack_at(std::abs(time) + std::abs(argument)));
  return cost > cost_tolerance && cost < infinity ? cost : 0;
}

std::vector<double> nominal_times(const RouteTerms& terms) {
  const Piecewise& departure = terms.window_costs.front();
  std::vector<double> times{departure.empty() ? 0 : departure.front().from};
  for (std::size_t leg = 0; leg < terms.legs.size(); ++leg) {
    const double arrival = times.back() + tidy(terms.legs[leg].nominal);
    const Piecewise& allowed = terms.window_costs[leg + 1];
    const auto next = std::ranges::find_if(
        allowed, [&](const Segment& segment) { return segment.to >= arrival - tolerance; });
    times.push_back(next == allowed.end() ? arrival : std::max(arrival, next->from));
  }
  return times;
}

/// Positive after the nearest of the cheapest times, and negative before it.
double offset_from_window(const Piecewise& window_cost, double time) {
  const double cheapest = least(window_cost) + cost_tolerance;
  double offset = infinity;
  for (const Segment& segment : window_cost) {
    if (segment.least() > cheapest) continue;
    const double nearest =
        segment.slope == 0 ? std::clamp(time, segment.from, segment.to) : segment.best_argument();
    if (std::abs(time - nearest) < std::abs(offset)) offset = time - nearest;
  }
  return offset;
}

/// Stated windows count even where missing them is free.
double offset_from_window(const Stop& stop, double origin, double time) {
  const Stop strict{.windows = stop.windows, .start_cost = stop.start_cost};
  return offset_from_window(window_cost(strict, origin), time);
}

/// Returns the service as chosen at the leg's start. Its `rest` must be set; the arrival leaves it
/// out.
double describe_leg(const RouteLeg& terms, double start, double end, double origin, Leg& leg) {
  const double gap = end - start - leg.rest;
  double shortfall = tidy(terms.nominal - gap);
  leg.distance = terms.distance < infinity ? terms.distance : 0;
  leg.waiting = tidy(gap - terms.nominal);
  leg.arrival = origin + end - leg.waiting - leg.rest;
  leg.travel_time_cost = cost_at(terms.cost, gap, end);
  if (terms.own_cost) {
    leg.saved.toll = shortfall;
    leg.pays_toll = leg.travel_time_cost > least(terms.cost) + cost_tolerance;
  } else if (terms.has_road()) {
    terms.terms().for_each_saving([&](const HurryTier& tier, double most) {
      const double saved = tidy(std::min(most, shortfall));
      shortfall -= saved;
      if (tier.of == LegPart::leg) leg.saved.leg += saved;
      if (tier.of == LegPart::drive) leg.saved.drive += saved;
      if (tier.of == LegPart::service) leg.saved.service += saved;
    });
  }
  // Time saved on the whole leg comes off service and drive in proportion.
  const double service_share =
      leg.saved.leg > 0 ? terms.service / (terms.service + terms.drive) : 0;
  const double working = std::max(0.0, gap - leg.waiting - terms.unhurried);
  const double service =
      std::clamp(terms.service - leg.saved.service - (service_share * leg.saved.leg), 0.0, working);
  const bool as_nominal = !terms.own_cost && terms.has_road() && leg.saved.total() == 0;
  leg.drive = as_nominal ? terms.drive : tidy(working - service);
  return as_nominal ? terms.service : service;
}

void add_leg(const Leg& leg, Totals& totals) {
  totals.distance += leg.distance;
  totals.waiting += leg.waiting;
  totals.travel_time_cost += leg.travel_time_cost;
  totals.time_saved += leg.saved.total();
  totals.rest += leg.rest;
}

void total_up(const Problem& problem, TimedRoute& route) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  Totals& totals = route.totals;
  totals.vehicles = 1;
  for (const Visit& visit : route.visits) {
    add_leg(visit.leg, totals);
    totals.window_cost += visit.window_cost;
    totals.time_outside_windows += visit.early + visit.late;
  }
  for (const TimedReload& reload : route.reloads) add_leg(reload.leg, totals);
  add_leg(route.last_leg, totals);
  totals.window_cost += route.return_cost;
  totals.time_outside_windows += route.return_late;
  const Weights& weights = problem.weights;
  route.costs = {.fixed = vehicle.fixed_cost,
                 .distance = weights.distance * vehicle.distance_cost * totals.distance,

                 .window = weights.window * totals.window_cost,
                 .travel_time = weights.travel_time * totals.travel_time_cost};
}

/// To be within the leeway is not to be late.
double lateness(double offset, const RouteTerms& terms, double time) {
  return offset > terms.leeway.at(terms.origin + time) + tolerance ? tidy(offset) : 0;
}

Visit timed_visit(const Problem& problem, StopIndex stop, const RouteTerms& terms,
                  std::size_t position, double time) {
  const double offset = offset_from_window(problem.stop(stop), terms.origin, time);
  return {.stop = stop,
          .start = terms.origin + time,
          .early = tidy(-offset),
          .late = lateness(offset, terms, time),
          .window_cost = cost_at(terms.window_costs[position], time, time)};
}

/// Fills in the visits and reloads, and the legs between them.
void describe_visits(const Problem& problem, const Route& route, const RouteTerms& terms,
                     const Schedule& schedule, const std::vector<double>& times,
                     TimedRoute& timed) {
  std::size_t position = 0;
  double no_service = 0;
  double* service_before = &no_service;
  const auto arrive = [&](Leg& leg, double& service_after) {
    leg.rest = terms.paused_on(position, schedule.labels);
    *service_before =
        describe_leg(terms.legs[position], times[position], times[position + 1], terms.origin, leg);
    service_before = &service_after;
    ++position;
  };
  // With their room reserved, `service_before` stays valid.
  timed.visits.reserve(route.stops.size());
  timed.reloads.reserve(terms.trips.size() - 1);
  for (const Trip& trip : terms.trips) {
    if (trip.position > 0) {
      timed.reloads.push_back({.reload = {static_cast<std::uint32_t>(trip.first), trip.depot},
                               .start = terms.origin + times[trip.position]});
      arrive(timed.reloads.back().leg, timed.reloads.back().service);
    }
    for (const StopIndex stop : trip.stops_in(route)) {
      timed.visits.push_back(timed_visit(problem, stop, terms, position + 1, times[position + 1]));
      arrive(timed.visits.back().leg, timed.visits.back().service);
    }
  }
  arrive(timed.last_leg, no_service);
}

}  // namespace

TimedRoute timed_route(const Problem& problem, const Route& route, const RouteTerms& terms,
                       const Schedule& schedule) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  const std::vector<double> times = schedule.times.empty() ? nominal_times(terms) : schedule.times;
  TimedRoute timed{.vehicle = route.vehicle,
                   .departure = terms.origin + times.front(),
                   .return_time = terms.origin + times.back(),

                   .approximate_times = !schedule.is_exact};
  describe_visits(problem, route, terms, schedule, times, timed);

  timed.return_cost = cost_at(terms.window_costs.back(), times.back(), times.back());
  timed.return_late =
      lateness(vehicle.return_cost ? offset_from_window(terms.window_costs.back(), times.back())
                                   : times.back() - (vehicle.shift.close - terms.origin),
               terms, times.back());
  timed.totals.duration = times.back() - times.front();
  total_up(problem, timed);
  return timed;
}

}  // namespace flexvrp
