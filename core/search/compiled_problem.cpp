#include "core/search/compiled_problem.h"

#include <algorithm>
#include <utility>

namespace flexvrp {
namespace {

void compile_stops(CompiledProblem& out) {
  out.priority.resize(out.node_count());
  out.demands.resize(out.node_count() * out.dimensions);
  out.skip_cost.resize(out.node_count(), infinity);
  for (Node node = out.first_stop; node < out.open_end; ++node) {
    const Stop& stop = out.problem->stop(out.stop(node));
    std::ranges::copy(stop.demand, &out.demands[node * out.dimensions]);
    out.skip_cost[node] = stop.skip_cost.value_or(infinity);
    out.priority[node] = stop.priority;
    out.has_priorities = out.has_priorities || stop.priority > 0;
  }
}

void compile_pairs(CompiledProblem& out) {
  if (out.problem->shipments.empty()) return;
  out.partners.resize(out.node_count(), Request::none);
  out.seconds.resize(out.node_count());
  const std::size_t types = out.barred.empty() ? 0 : out.limits.size();
  for (const Shipment& pair : out.problem->shipments) {
    const Node first = out.node(pair.pickup);
    const Node second = out.node(pair.delivery);
    out.partners[first] = second;
    out.partners[second] = first;
    out.seconds[second] = 1;
    out.skip_cost[first] = out.skip_cost[second] = pair.skip_cost.value_or(infinity) / 2;
    for (std::size_t type = 0; type < types; ++type) {
      char& one = out.barred[(first * types) + type];
      char& other = out.barred[(second * types) + type];
      one = other = std::max(one, other);
    }
  }
}

void compile_vehicles(CompiledProblem& out) {
  for (std::size_t type = 0; const Vehicle& vehicle : out.problem->vehicles) {
    const TimedVehicle& timed = out.timed_vehicles[type];
    const bool has_times = !timed.departure_cost.empty() && !timed.return_cost.empty();
    out.vehicles.push_back(
        {timed, has_times ? vehicle.count : 0, vehicle.fixed_cost + timed.unavoidable_cost,
         out.problem->weights.distance * vehicle.distance_cost, 0, out.limits[type],
         out.reloads_by_vehicle[type], out.rules.screens(static_cast<int>(type))});
    ++type;
  }
}

/// Only neighbours in the list are compared, which keeps this quick for a large fleet.
void group_by_tails(CompiledProblem& out) {
  for (int type = 1; type < std::ssize(out.vehicles); ++type) {
    bool is_alike = out.time_tails_alike(type, type - 1);
    for (Node stop = out.first_stop; is_alike && !out.barred.empty() && stop < out.open_end;
         ++stop) {
      is_alike = out.allows(type, stop) == out.allows(type - 1, stop);
    }
    out.vehicles[type].tail_kind = out.vehicles[type - 1].tail_kind + (is_alike ? 0 : 1);
  }
}

}  // namespace

CompiledProblem::CompiledProblem(std::shared_ptr<const Problem> source)
    : CompiledRules(*source),
      problem(std::move(source)),
      excess_load_price(problem->weights.excess_load.value_or(infinity)) {
  compile_stops(*this);
  compile_pairs(*this);
  compile_vehicles(*this);
  group_by_tails(*this);
  for (const CompiledVehicle& vehicle : vehicles) {
    counts_duration = counts_duration || vehicle.day.spans_route() || vehicle.day.wage > 0;
    limits_drive = limits_drive || vehicle.most.drive < infinity;
  }
  counts_duration = counts_duration && representation == Representation::hard;
  sees_trips = has_pairs() || has_reloads() || has_trip_openings() || rules.weighs_loads();
  has_long_rules = sees_trips || counts_duration || has_spans || !rules.empty() ||
                   (has_lead_ins() && representation == Representation::hard);
}

}  // namespace flexvrp
