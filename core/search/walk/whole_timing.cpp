#include "core/search/walk/whole_timing.h"

#include <algorithm>

#include "core/search/random.h"

namespace flexvrp {

double WholeTiming::cost(const Itinerary& route, double ceiling) {
  constexpr std::size_t remembered = 1U << 14U;
  memories_.resize(remembered);
  std::uint64_t key = Random(route.vehicle()).next();
  for (const Itinerary::Call& call : route.calls()) key = Random(key + call.node).next();
  Memory& memory = memories_[key % remembered];
  if (memory.key == key) return memory.cost;
  const double cost = compute(route, ceiling);
  if (cost < ceiling || ceiling == infinity) memory = {key, cost};
  return cost;
}

double WholeTiming::compute(const Itinerary& route, double ceiling) {
  const std::span<const Itinerary::Call> calls = route.calls();
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  const std::size_t legs = calls.size() - 1;
  if (gap_costs_.size() < legs) gap_costs_.resize(legs);
  functions_.window_costs.resize(legs + 1);
  functions_.gap_costs.resize(legs);
  functions_.services.resize(legs);
  double sure_wages = 0;
  for (std::size_t leg = 0; leg < legs; ++leg) {
    const Node from = calls[leg].node;
    const Node to = calls[leg + 1].node;
    const Piecewise* own = problem_->own_cost(from, to);
    const Road road = problem_->roads(route.vehicle()).road(from, to);
    sure_wages += problem_->sure_wages(route.vehicle(), from, road);
    if (own == nullptr) problem_->tiered_leg(from, road).write_cost(0, gap_costs_[leg]);
    functions_.window_costs[leg] = leg == 0 ? vehicle.departure_cost : problem_->window_costs[from];
    functions_.gap_costs[leg] = own == nullptr ? gap_costs_[leg] : *own;
    functions_.services[leg] = problem_->service[from];
  }
  functions_.window_costs.back() = vehicle.return_cost;
  if (problem_->goods.has_releases) hold_back_trips(route);
  const double cost = timer_.least_cost(functions_, vehicle.day, ceiling + sure_wages + tolerance);
  has_approximated_ = has_approximated_ || !timer_.is_exact();
  return cost - sure_wages;
}

void WholeTiming::hold_back_trips(const Itinerary& route) {
  const std::span<const Itinerary::Call> calls = route.calls();
  if (trip_starts_.size() < calls.size()) trip_starts_.resize(calls.size());
  double release = -infinity;
  for (std::size_t position = calls.size() - 1; position-- > 0;) {
    release = std::max(release, problem_->goods.releases[calls[position].node]);
    if (position > 0 && !problem_->is_dock(calls[position].node)) continue;
    // A departure and a dock both have a single window, which is free.
    const Segment window = functions_.window_costs[position].front();
    Piecewise& held = trip_starts_[position];
    held.clear();
    if (release <= window.to + tolerance) {
      held.push_back({std::clamp(release, window.from, window.to), window.to});
    }
    functions_.window_costs[position] = held;
    release = -infinity;
  }
}

}  // namespace flexvrp
