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

void compile_options(CompiledProblem& out) {
  if (!out.has_options()) return;
  out.option_numbers.resize(out.node_count(), -1);
  out.parts.resize(out.node_count());
  for (int number = 0; const OptionSet& all : out.options) {
    for (const Node node : all.nodes) {
      out.option_numbers[node] = number;
      out.parts[node] = all.parts;
      out.skip_cost[node] = all.skip_cost;
      out.priority[node] = all.priority;
      out.unavoidable_cost[node] = 0;  // It is a price of the visit.
    }
    out.has_divisibles = out.has_divisibles || all.is_divisible;
    ++number;
  }
}

void compile_companies(CompiledProblem& out) {
  if (!out.companies.empty()) out.company_numbers.resize(out.node_count());
  for (int number = 0; number < std::ssize(out.companies); ++number) {
    for (const Node node : out.companies[number]) out.company_numbers[node].push_back(number);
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

void note_what_routes_need(CompiledProblem& out) {
  const bool is_hard = out.representation == Representation::hard;
  for (const CompiledVehicle& vehicle : out.vehicles) {
    out.counts_duration |= is_hard && (vehicle.day.spans_route() || vehicle.day.wage > 0);
    out.limits_drive |= vehicle.most.drive < infinity;
  }
  out.sees_trips =
      out.has_pairs() || out.has_reloads() || out.has_trip_openings() || out.rules.weighs_loads();
  out.has_long_rules = out.sees_trips || out.counts_duration || out.has_spans ||
                       !out.rules.empty() || (out.has_lead_ins() && is_hard);
}

bool times_never_matter(const CompiledProblem& problem) {
  const auto never_closes = [](const RelaxedPlace& place) { return place.close == infinity; };
  return problem.representation == Representation::hard && !problem.has_long_rules &&
         std::ranges::all_of(problem.relaxation.places, never_closes) &&
         std::ranges::all_of(problem.relaxation.shifts, never_closes, &RelaxedShift::back);
}

}  // namespace

CompiledProblem::CompiledProblem(std::shared_ptr<const Problem> source)
    : CompiledRules(*source),
      problem(std::move(source)),
      excess_load_price(problem->weights.excess_load.value_or(infinity)) {
  compile_stops(*this);
  compile_pairs(*this);
  compile_options(*this);
  compile_companies(*this);
  compile_vehicles(*this);
  group_by_tails(*this);
  note_what_routes_need(*this);
  if (times_never_matter(*this)) {
    // With all times at 0, a change to a route stops spreading at its first position.
    relaxation.drive_share = 0;
    for (RelaxedPlace& place : relaxation.places) place.service = 0;
  }
}

void CompiledProblem::set_parts(Node node, int count) {
  parts[node] = count;
  const double share = static_cast<double>(count) / options_of(node)->parts;
  std::ranges::transform(problem->stop(stop(node)).demand, &demands[node * dimensions],
                         [&](double amount) { return share * amount; });
  rules.set_share(node, share);
}

void CompiledProblem::drop_options(const std::vector<char>& is_ruled_out) {
  const auto is_out = [&](Node node) { return is_ruled_out[node] != 0; };
  for (OptionSet& all : options) {
    if (!std::ranges::all_of(all.nodes, is_out)) std::erase_if(all.nodes, is_out);
  }
}

CompiledProblem CompiledProblem::stiffened() const {
  CompiledProblem rigid = *this;
  rigid.stiffen();
  note_what_routes_need(rigid);
  return rigid;
}

}  // namespace flexvrp
