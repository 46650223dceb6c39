#include "core/schedule/compiled_problem.h"

#include <algorithm>

#include "core/schedule/skill_index.h"

namespace flexvrp {
namespace {

/// Applies the weight and returns what the function was lowered by.
double weigh_and_lower(Piecewise& function, double weight) {
  const double floor = function.empty() ? 0 : weight * least(function);
  function = scaled(std::move(function), weight, 0, -floor);
  function = lower_envelope(function);
  return floor;
}

double origin_of(const Problem& problem) {
  OriginFinder finder;
  for (const Stop& stop : problem.stops) finder.note(stop);
  for (const Vehicle& vehicle : problem.vehicles) finder.note(vehicle);
  return finder.origin();
}

void compile_vehicles(const Problem& problem, double origin, CompiledProblem& out) {
  for (const Vehicle& vehicle : problem.vehicles) {
    CompiledVehicle compiled{
        .count = vehicle.count,
        .start = static_cast<Node>(vehicle.start.value),
        .end = vehicle.end ? static_cast<Node>(vehicle.end->value) : out.network.open_end(),
        .distance_price = problem.weights.distance * vehicle.distance_cost,
        .duration_cost = vehicle.duration_cost,
        .max_distance = vehicle.max_distance,
        .capacity = vehicle.capacity,
        .departure_cost = departure_cost(vehicle, origin),
        .return_cost = return_cost(vehicle, origin)};
    compiled.capacity.resize(out.dimensions, infinity);
    compiled.fixed_cost =
        vehicle.fixed_cost + weigh_and_lower(compiled.return_cost, problem.weights.window);
    if (compiled.departure_cost.empty() || compiled.return_cost.empty()) compiled.count = 0;
    out.vehicles.push_back(std::move(compiled));
  }
}

void compile_stops(const Problem& problem, double origin, CompiledProblem& out) {
  const auto nodes = static_cast<std::size_t>(out.network.open_end()) + 1;
  out.service.resize(nodes);
  out.demands.resize(nodes * out.dimensions);
  out.window_costs.resize(nodes);
  out.unavoidable_cost.resize(nodes);
  out.skip_cost.resize(nodes, infinity);
  for (std::size_t node = problem.depots.size(); node + 1 < nodes; ++node) {
    const Stop& stop = *problem.stop_at(PlaceIndex(node));
    out.service[node] = stop.service;
    std::ranges::copy(stop.demand, &out.demands[node * out.dimensions]);
    out.window_costs[node] = window_cost(stop, origin);
    out.unavoidable_cost[node] = weigh_and_lower(out.window_costs[node], problem.weights.window);
    out.skip_cost[node] = stop.skip_cost.value_or(infinity);
  }
}

void compile_skills(const Problem& problem, CompiledProblem& out) {
  if (std::ranges::all_of(problem.stops, [](const Stop& stop) { return stop.skills.empty(); }))
    return;
  const SkillIndex index(problem);
  const std::size_t types = problem.vehicles.size();
  out.skilled.resize(out.service.size() * types, 1);
  for (std::size_t at = 0; at < problem.stops.size(); ++at) {
    const std::span row(&out.skilled[problem.place(StopIndex(at)).value * types], types);
    std::ranges::fill(row, 0);
    for (const VehicleIndex type : index.fit_for(problem.stops[at])) row[type.value] = 1;
  }
}

void compile_legs(const Problem& problem, CompiledProblem& out) {
  const double weight = problem.weights.travel_time;
  out.waiting_cost = weight * problem.travel.waiting_cost;
  out.tiers.resize(out.service.size());
  out.own_costs.resize(out.service.size());
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    out.tiers[place] = tiers_from(problem, PlaceIndex(place));
    for (HurryTier& tier : out.tiers[place]) tier.cost *= weight;
  }
  for (const LegCost& leg : problem.travel.legs) {
    out.own_costs[leg.from.value].push_back(
        {static_cast<Node>(leg.to.value),
         lower_envelope(scaled(to_piecewise(leg.cost, 0), weight))});
  }
  for (std::vector<OwnLegCost>& legs : out.own_costs) std::ranges::sort(legs, {}, &OwnLegCost::to);
}

template <class Predicate>
bool all_window_costs(const CompiledProblem& problem, Predicate holds) {
  return std::ranges::all_of(problem.window_costs, holds) &&
         std::ranges::all_of(problem.vehicles, holds, &CompiledVehicle::return_cost);
}

Representation choose_representation(const CompiledProblem& problem) {
  const bool rigid =
      std::ranges::all_of(problem.tiers, [](const auto& tiers) { return tiers.empty(); }) &&
      all_window_costs(problem, [](const Piecewise& cost) {
        return cost.empty() || (cost.size() == 1 && cost.front().slope == 0);
      });
  if (rigid && problem.relaxation.zero_is_exact) return Representation::hard;
  const bool convex =
      all_window_costs(problem, [](const Piecewise& cost) { return is_convex(cost); }) &&
      std::ranges::all_of(problem.own_costs, [](const auto& legs) {
        return std::ranges::all_of(legs, is_convex, &OwnLegCost::cost);
      });
  return convex ? Representation::convex : Representation::piecewise;
}

}  // namespace

CompiledProblem::CompiledProblem(std::shared_ptr<const Problem> source)
    : problem(std::move(source)),
      network(*problem),
      first_stop(static_cast<Node>(problem->depots.size())),
      dimensions(std::max<std::size_t>(1, problem->load_dimensions())),
      excess_load_price(problem->weights.excess_load.value_or(infinity)) {
  const double origin = origin_of(*problem);
  compile_vehicles(*problem, origin, *this);
  compile_stops(*problem, origin, *this);
  compile_skills(*problem, *this);
  compile_legs(*problem, *this);
  relaxation = relax(*this);
  representation = choose_representation(*this);
}

}  // namespace flexvrp
