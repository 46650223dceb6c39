#include "core/schedule/best_times.h"

#include <algorithm>
#include <cmath>

#include "core/model/limits.h"
#include "core/schedule/convolution.h"

namespace flexvrp {
namespace {

/// Counts the pieces that are held for one route, as they come.
void count_pieces(const Piecewise& function, std::size_t& held) {
  held += function.size();
  if (held > limits::pieces_on_route) refuse_long_route(limits::pieces_on_route, "route");
}

LegTerms leg_terms(const Problem& problem, const OwnLegCosts& own_costs, PlaceIndex from,
                   std::optional<PlaceIndex> to) {
  LegTerms leg{.from = from, .to = to};
  if (const Stop* stop = problem.stop_at(from)) leg.service = stop->service;
  if (to) {
    leg.distance = problem.distance(from, *to);
    leg.drive = problem.drive(from, *to);
  }
  if (const CostFunction* own = to ? own_costs.find(from, *to) : nullptr) {
    leg.has_own_cost = true;
    leg.cost = to_piecewise(*own, 0);
    leg.nominal = leg.cost.empty() ? leg.service : best_argument(leg.cost);
    return leg;
  }
  leg.tiers = tiers_from(problem, from);
  const TieredLeg tiered{leg.service, leg.drive, problem.travel.waiting_cost, leg.tiers};
  tiered.write_cost(0, leg.cost);
  leg.nominal = tiered.nominal();
  return leg;
}

/// A leg's weighted cost, plus a small price on any gap other than the nominal one.
Piecewise gap_cost(const RouteTerms& route, const LegTerms& leg, double nudge) {
  Piecewise weighted = scaled(leg.cost, route.weights.travel_time, route.duration_cost);
  if (nudge == 0 || weighted.empty()) return weighted;
  // Hurry weighs double, so that nobody hurries only to wait less elsewhere.
  const Piecewise deviation{Segment::through(0, leg.nominal, leg.nominal, 0, -2 * nudge),
                            Segment::through(leg.nominal, infinity, leg.nominal, 0, nudge)};
  Piecewise nudged;
  add(deviation, weighted, infinity, nudged);
  return nudged;
}

/// The earliest t that minimises before(t) + gap_cost(next - t).
double best_previous_time(const Piecewise& before, const Piecewise& gap_cost, double next) {
  double best_cost = infinity;
  double best_time = before.front().from;
  for (const Segment& gap : gap_cost) {
    const double from = next - gap.to;
    const double to = next - gap.from;
    auto segment = std::ranges::partition_point(
        before, [&](const Segment& each) { return each.to < from - (schedule_slack / 2); });
    for (; segment != before.end() && segment->from <= to + (schedule_slack / 2); ++segment) {
      for (const double end : {from, to}) {
        const double time = std::clamp(end, segment->from, segment->to);
        const double cost = segment->at(time) + gap.at(std::clamp(next - time, gap.from, gap.to));
        if (cost < best_cost - cost_tolerance ||
            (cost <= best_cost + cost_tolerance && time < best_time)) {
          best_cost = std::min(cost, best_cost);
          best_time = time;
        }
      }
    }
  }
  return best_time;
}

/// f_h(t) = p_h(t) + the least over t' of f_(h-1)(t') + q(t - t'); then the walk back.
Schedule run_dp(const RouteTerms& route, double nudge) {
  std::vector<Piecewise> forward{route.window_costs.front()};
  if (forward.front().empty()) return {};
  std::vector<Piecewise> gap_costs;
  Convolver convolve;
  Piecewise sum;
  std::size_t held = 0;
  for (std::size_t position = 1; position < route.window_costs.size(); ++position) {
    gap_costs.push_back(gap_cost(route, route.legs[position - 1], nudge));
    const Piecewise& arrival = convolve(forward.back(), gap_costs.back());
    add(arrival, scaled(route.window_costs[position], route.weights.window), infinity, sum);
    count_pieces(sum, held);
    forward.push_back(sum);
    if (forward.back().empty()) {
      return {.blocked_at = position,
              .earliest_arrival = arrival.empty() ? infinity : arrival.front().from};
    }
  }
  Schedule schedule{.cost = least(forward.back()), .times = std::vector<double>(forward.size())};
  schedule.times.back() = best_argument(forward.back());
  for (std::size_t position = gap_costs.size(); position-- > 0;) {
    schedule.times[position] =
        best_previous_time(forward[position], gap_costs[position], schedule.times[position + 1]);
  }
  return schedule;
}

}  // namespace

RouteTerms::RouteTerms(const Problem& problem, const OwnLegCosts& own_costs, const Route& route)
    : weights(problem.weights) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  duration_cost = vehicle.duration_cost;
  OriginFinder finder;
  finder.note(vehicle);
  for (const StopIndex stop : route.stops) finder.note(problem.stop(stop));
  origin = finder.origin();

  window_costs.push_back(departure_cost(vehicle, origin));
  PlaceIndex here = Problem::place(vehicle.start);
  std::size_t held = 0;
  for (const StopIndex stop : route.stops) {
    legs.push_back(leg_terms(problem, own_costs, here, problem.place(stop)));
    window_costs.push_back(window_cost(problem.stop(stop), origin));
    count_pieces(legs.back().cost, held);
    count_pieces(window_costs.back(), held);
    here = problem.place(stop);
  }
  legs.push_back(
      leg_terms(problem, own_costs, here,
                vehicle.end ? std::optional(Problem::place(*vehicle.end)) : std::nullopt));
  window_costs.push_back(return_cost(vehicle, origin));
}

double RouteTerms::cost_at(const std::vector<double>& times) const {
  double cost = duration_cost * (times.back() - times.front());
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const double window = value(window_costs[leg + 1], times[leg + 1], schedule_slack);
    const double travel = value(legs[leg].cost, times[leg + 1] - times[leg], schedule_slack);
    if (window + travel == infinity) return infinity;
    cost += (weights.window * window) + (weights.travel_time * travel);
  }
  return cost;
}

Schedule best_times(const RouteTerms& route) {
  Schedule cheapest = run_dp(route, 0);
  if (cheapest.times.empty()) return cheapest;
  // A small enough nudge only breaks ties. Whether it was small enough shows in the true cost.
  const double still_cheapest = cheapest.cost + (cost_tolerance * (1 + std::abs(cheapest.cost)));
  for (const double nudge : {1e-3, 1e-6}) {
    Schedule calm = run_dp(route, nudge);
    if (!calm.times.empty() && route.cost_at(calm.times) <= still_cheapest) {
      cheapest.times = std::move(calm.times);
      break;
    }
  }
  return cheapest;
}

}  // namespace flexvrp
