#include "core/schedule/compiled_problem.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "core/schedule/compiled_goods.h"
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

std::vector<CompiledVehicle> compile_vehicles(const Problem& problem, double origin) {
  std::vector<CompiledVehicle> vehicles;
  const TimeLeeway leeway{origin, usual_leeway};
  const std::size_t dimensions = std::max<std::size_t>(1, problem.load_dimensions());
  for (const Vehicle& vehicle : problem.vehicles) {
    CompiledVehicle compiled{
        .count = vehicle.max_stops == 0 ? 0 : vehicle.count,
        .start = static_cast<Node>(vehicle.start.value),
        .end = static_cast<Node>(vehicle.end ? vehicle.end->value : problem.place_count()),
        .distance_price = problem.weights.distance * vehicle.distance_cost,
        .duration_cost = vehicle.duration_cost,
        .max_distance = with_leeway(vehicle.max_distance),
        .capacity = vehicle.capacity,
        .max_stops = vehicle.max_stops.value_or(std::numeric_limits<int>::max()),
        .max_drive = with_leeway(vehicle.max_drive),
        .day = DayRules(vehicle, leeway),
        .departure_cost = leeway(departure_cost(vehicle, origin)),
        .return_cost = leeway(return_cost(vehicle, origin))};
    compiled.capacity.resize(dimensions, infinity);
    for (double& amount : compiled.capacity) amount = with_leeway(amount);
    compiled.trip_capacity = compiled.capacity;
    compiled.fixed_cost =
        vehicle.fixed_cost + weigh_and_lower(compiled.return_cost, problem.weights.window);
    if (compiled.departure_cost.empty() || compiled.return_cost.empty()) compiled.count = 0;
    vehicles.push_back(std::move(compiled));
  }
  return vehicles;
}

/// Also tells each vehicle which is its own.
std::vector<Network> compile_networks(const Problem& problem, std::span<const DepotIndex> docks,
                                      std::vector<CompiledVehicle>& vehicles) {
  std::vector<Network> at_usual_speed;
  std::vector<Network> networks;
  std::map<std::optional<ProfileIndex>, int> profiles;
  std::map<std::tuple<int, double, bool>, int> known;
  for (std::size_t type = 0; type < vehicles.size(); ++type) {
    const Vehicle& vehicle = problem.vehicles[type];
    const auto [profile, is_new] = profiles.try_emplace(vehicle.profile, std::ssize(profiles));
    if (is_new) at_usual_speed.emplace_back(problem, vehicle.profile, docks);
    const bool needs_every_time = vehicle.max_drive < infinity && !problem.travel.legs.empty();
    const auto [network, is_other] = known.try_emplace(
        {profile->second, vehicle.speed_factor, needs_every_time}, std::ssize(known));
    if (is_other) networks.push_back(at_usual_speed[profile->second].driven_by(vehicle));
    vehicles[type].profile = profile->second;
    vehicles[type].network = network->second;
  }
  if (networks.empty()) networks.emplace_back(problem);
  return networks;
}

void compile_odometers(const Problem& problem, CompiledProblem& out) {
  std::map<ProfileIndex, std::shared_ptr<const Network>> odometers;
  for (std::size_t type = 0; type < out.vehicles.size(); ++type) {
    const std::optional<ProfileIndex> profile = problem.vehicles[type].odometer;
    CompiledVehicle& vehicle = out.vehicles[type];
    if (!profile || vehicle.max_distance == infinity) continue;
    std::shared_ptr<const Network>& odometer = odometers[*profile];
    if (!odometer) odometer = std::make_shared<Network>(problem, profile, out.goods.depots);
    vehicle.odometer = odometer;
    vehicle.max_on_odometer = std::exchange(vehicle.max_distance, infinity);
  }
}

void compile_stops(const Problem& problem, double origin, CompiledProblem& out) {
  const std::size_t nodes = out.service.size();
  out.priority.resize(nodes);
  out.demands.resize(nodes * out.dimensions);
  out.window_costs.resize(nodes);
  out.unavoidable_cost.resize(nodes);
  out.skip_cost.resize(nodes, infinity);
  for (std::size_t node = problem.depots.size(); node < problem.place_count(); ++node) {
    const Stop& stop = *problem.stop_at(PlaceIndex(node));
    out.service[node] = stop.service;
    std::ranges::copy(stop.demand, &out.demands[node * out.dimensions]);
    out.window_costs[node] = TimeLeeway{origin, usual_leeway}(window_cost(stop, origin));
    out.unavoidable_cost[node] = weigh_and_lower(out.window_costs[node], problem.weights.window);
    out.skip_cost[node] = stop.skip_cost.value_or(infinity);
    out.priority[node] = stop.priority;
    out.has_priorities = out.has_priorities || stop.priority > 0;
  }
  for (std::size_t dock = problem.place_count() + 1; dock < nodes; ++dock) {
    out.window_costs[dock] = window_cost(Stop{}, origin);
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
  std::vector<std::vector<Node>> docks_at(problem.depots.size());
  for (Node dock = out.network.open_end() + 1; dock < std::ssize(out.service); ++dock) {
    docks_at[out.depot_of(dock).value].push_back(dock);
  }
  for (const LegCost& leg : problem.travel.legs) {
    const Piecewise cost = lower_envelope(scaled(to_piecewise(leg.cost, 0), weight));
    std::vector<OwnLegCost>& legs = out.own_costs[leg.from.value];
    legs.push_back({static_cast<Node>(leg.to.value), cost});
    if (leg.to.value >= docks_at.size()) continue;
    for (const Node dock : docks_at[leg.to.value]) legs.push_back({dock, cost});
  }
  for (std::vector<OwnLegCost>& legs : out.own_costs) std::ranges::sort(legs, {}, &OwnLegCost::to);
  for (std::size_t depot = 0; depot < docks_at.size(); ++depot) {
    for (const Node dock : docks_at[depot]) {
      out.tiers[dock] = out.tiers[depot];
      out.own_costs[dock] = out.own_costs[depot];
    }
  }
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
  if (rigid && problem.relaxation.windows_are_exact) return Representation::hard;
  const bool convex =
      all_window_costs(problem, [](const Piecewise& cost) { return is_convex(cost); }) &&
      std::ranges::all_of(problem.own_costs, [](const auto& legs) {
        return std::ranges::all_of(legs, is_convex, &OwnLegCost::cost);
      });
  return convex ? Representation::convex : Representation::piecewise;
}

/// Only neighbours in the list are compared, which keeps this quick for a large fleet.
void group_by_tails(CompiledProblem& out) {
  const auto terms = [](const Vehicle& vehicle) {
    return std::tie(vehicle.end, vehicle.shift.close, vehicle.late_cost, vehicle.duration_cost,
                    vehicle.skills);
  };
  const std::vector<Vehicle>& types = out.problem->vehicles;
  for (std::size_t type = 1; type < types.size(); ++type) {
    const bool is_alike = terms(types[type]) == terms(types[type - 1]) &&
                          !types[type].return_cost && !types[type - 1].return_cost &&
                          out.vehicles[type].network == out.vehicles[type - 1].network;
    out.vehicles[type].tail_kind = out.vehicles[type - 1].tail_kind + (is_alike ? 0 : 1);
  }
}

void note_long_rules(CompiledProblem& out) {
  const bool waiting_may_cost = out.waiting_cost > 0 || !out.problem->travel.legs.empty();
  for (const CompiledVehicle& vehicle : out.vehicles) {
    out.has_day_rules = out.has_day_rules || vehicle.day.spans_route() ||
                        vehicle.odometer != nullptr || vehicle.max_drive < infinity ||
                        vehicle.max_stops < out.stop_count();
    out.counts_duration = out.counts_duration || vehicle.day.spans_route() || vehicle.day.wage > 0;
    out.breaks_may_pay = out.breaks_may_pay || (waiting_may_cost && vehicle.day.break_count() > 0);
  }
  out.counts_duration = out.counts_duration && out.representation == Representation::hard;
  out.has_long_rules = out.has_day_rules || out.counts_duration || out.goods.exist;
}

}  // namespace

CompiledProblem::CompiledProblem(std::shared_ptr<const Problem> source)
    : problem(std::move(source)),
      first_stop(static_cast<Node>(problem->depots.size())),
      dimensions(std::max<std::size_t>(1, problem->load_dimensions())),
      excess_load_price(problem->weights.excess_load.value_or(infinity)) {
  const double origin = origin_of(*problem);
  vehicles = compile_vehicles(*problem, origin);
  const std::vector<double> dock_services = compile_docks(*problem, goods, vehicles);
  networks = compile_networks(*problem, goods.depots, vehicles);
  network = networks.front();
  service.resize(problem->place_count() + 1);
  service.insert(service.end(), dock_services.begin(), dock_services.end());
  compile_odometers(*problem, *this);
  compile_stops(*problem, origin, *this);
  compile_goods(*problem, origin, *this);
  compile_skills(*problem, *this);
  compile_legs(*problem, *this);
  relaxation = relax(*this);
  representation = choose_representation(*this);
  group_by_tails(*this);
  note_long_rules(*this);
}

}  // namespace flexvrp
