#include "core/schedule/day/whole_timing.h"

#include <algorithm>
#include <utility>

#include "core/model/random.h"

namespace flexvrp {

double WholeTiming::cost(RouteView route, double ceiling) {
  constexpr std::size_t remembered = 1U << 14U;
  memories_.resize(remembered);
  std::uint64_t key = Random(route.vehicle).next();
  for (const Node node : route.nodes) key = Random(key + node).next();
  Memory& memory = memories_[key % remembered];
  if (memory.key == key) return memory.cost;
  const double cost = compute(route, ceiling);
  if (cost < ceiling || ceiling == infinity) memory = {key, cost};
  return cost;
}

double WholeTiming::compute(RouteView route, double ceiling) {
  const TimedVehicle& vehicle = terms_->timed_vehicles[route.vehicle];
  const std::size_t legs = route.nodes.size() - 1;
  if (gap_costs_.size() < legs) gap_costs_.resize(legs);
  functions_.window_costs.resize(legs + 1);
  functions_.gap_costs.resize(legs);
  functions_.services.resize(legs);
  double sure_wages = 0;
  double lead_in = 0;
  for (std::size_t at = 0; at < legs; ++at) {
    const Node from = route.nodes[at];
    TimedLeg leg = terms_->leg({route.vehicle, from, route.nodes[at + 1]});
    // With the route known, times can be starts, and a lead-in part of the gap after it.
    leg.terms.unhurried += std::exchange(lead_in, leg.lead_in);
    sure_wages += leg.sure_wages;
    leg.terms.write_cost(0, gap_costs_[at]);
    functions_.window_costs[at] = at == 0 ? vehicle.departure_cost : terms_->window_costs[from];
    functions_.gap_costs[at] = gap_costs_[at];
    functions_.services[at] = leg.terms.unhurried + leg.terms.service;
  }
  functions_.window_costs.back() = vehicle.return_cost;
  if (terms_->has_trip_openings()) hold_back_trips(route);
  terms_->write_ties(route, functions_.ties);
  const double cost = timer_.least_cost(functions_, vehicle.day, ceiling + sure_wages + tolerance);
  has_approximated_ = has_approximated_ || !timer_.is_exact();
  return cost - sure_wages;
}

void WholeTiming::hold_back_trips(RouteView route) {
  if (trip_starts_.size() < route.nodes.size()) trip_starts_.resize(route.nodes.size());
  for_each_trip_opening(*terms_, route.nodes, [&](std::size_t position, double opening) {
    // A departure and a reload both have a single window, which is free.
    const Segment window = functions_.window_costs[position].front();
    Piecewise& held = trip_starts_[position];
    held.clear();
    if (opening <= window.to + tolerance) {
      held.push_back({std::clamp(opening, window.from, window.to), window.to});
    }
    functions_.window_costs[position] = held;
  });
}

}  // namespace flexvrp
