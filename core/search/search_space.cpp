#include "core/search/search_space.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "core/check/proofs.h"
#include "core/search/nearest.h"
#include "core/search/work_limits.h"

namespace flexvrp {
namespace {

/// The waiting or lateness that a leg between two stops cannot avoid.
double time_apart(const CompiledProblem& problem, Node from, Node to, double drive) {
  const RelaxedPlace& first = problem.relaxation.places[from];
  const RelaxedPlace& second = problem.relaxation.places[to];
  const double gap = first.service + drive;
  return std::max({0.0, second.open - (first.close + gap), first.open + gap - second.close});
}

/// No window and no shift has a hard end, so any route can be timed.
bool may_always_be_late(const CompiledProblem& problem) {
  const auto has_no_end = [](const Piecewise& cost) {
    return cost.empty() || cost.back().to == infinity;
  };
  return problem.representation == Representation::convex && !problem.has_spans &&
         !problem.limits_drive && !problem.has_trip_openings() && !problem.has_ties() &&
         std::ranges::all_of(problem.window_costs, has_no_end) &&
         std::ranges::all_of(problem.vehicles, has_no_end, &CompiledVehicle::return_cost);
}

double median(std::vector<double> values) {
  std::erase_if(values, [](double value) { return value <= 0 || !std::isfinite(value); });
  if (values.empty()) return 0;
  const auto middle = values.begin() + (std::ssize(values) / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace

SearchSpace::SearchSpace(std::shared_ptr<const Problem> source, const Parameters& tuning,
                         const Proofs* proofs)
    : problem(std::move(source)), parameters(tuning), remoteness(problem.node_count(), infinity) {
  const Problem& model = *problem.problem;
  find_stops(proofs != nullptr ? *proofs : Proofs(model));
  prepare_scans();
  needs_diversification =
      has_optional_stops || std::ranges::any_of(problem.networks, &Network::has_matrix) ||
      !std::ranges::all_of(problem.own_costs, &std::vector<OwnLegCost>::empty) ||
      !problem.relaxation.zero_is_exact || problem.has_spans || problem.is_restrictive ||
      problem.has_reloads() || model.names_rows();
  has_slow_timing = problem.representation != Representation::hard &&
                    (problem.has_trip_openings() || problem.has_spans || problem.has_ties());
  const auto wage = [](const CompiledVehicle& vehicle) { return vehicle.day.wage; };
  if (!problem.vehicles.empty())
    least_wage = wage(*std::ranges::min_element(problem.vehicles, {}, wage));
  const auto closes = [&](Node stop) { return problem.relaxation.places[stop].close < infinity; };
  has_windows = 2 * std::ranges::count_if(stops, closes) > std::ssize(stops);
  const bool splits_are_dear =
      has_windows &&
      std::ranges::all_of(model.vehicles, [](const Vehicle& each) { return each.fixed_cost > 0; });
  split_route_chance =
      splits_are_dear ? parameters.dear_split_chance : parameters.split_route_chance;
  insertion_order = InsertionOrder(problem, remoteness);
  // Most options are in no route, and must not crowd out the stops that are.
  const double crowding =
      std::min(parameters.most_crowding, static_cast<double>(stops.size()) / std::max(requests, 1));
  if (problem.has_options()) {
    for (int* count : {&parameters.neighbours, &parameters.descent_neighbours,
                       &parameters.most_exhaustive_stops})
      *count = static_cast<int>(*count * crowding);
  }
  find_neighbours();
  orders_by_length = !problem.sees_trips && std::ranges::all_of(stops, [&](Node stop) {
    const Piecewise& cost = problem.window_costs[stop];
    return cost.size() == 1 && cost.front().slope == 0 &&
           cost == problem.window_costs[stops.front()];
  });
  is_reversible = looks_reversible();
  find_sweep();
  measure_cost_scale();
  choose_ruin_size();
  // Dissolving routes goes on for as long as the required stops fit, so they must be the most.
  const auto required =
      std::ranges::count(stops, infinity, [&](Node stop) { return problem.skip_cost[stop]; });
  vehicles_are_dear = model.objective == Objective::fleet ||
                      (2 * required > std::ssize(stops) &&
                       std::ranges::all_of(model.vehicles, [&](const Vehicle& vehicle) {
                         return vehicle.fixed_cost >= parameters.dear_vehicle * cost_scale;
                       }));
  make_rigid_view();
}

void SearchSpace::use_slot(Node stop, const Slot& slot) {
  problem.use_slot(stop, slot);
  for (std::size_t each = stop; each < scan_stops_.size(); each += problem.node_count()) {
    scan_stops_[each].set_window(problem.relaxation.places[stop]);
  }
}

int SearchSpace::vehicles_for_load(std::span<const Node> among) const {
  double vehicles = 0;
  for (std::size_t dimension = 0; dimension < problem.dimensions; ++dimension) {
    double demand = 0;
    double largest = tolerance;
    for (const Node stop : among) {
      if (problem.skip_cost[stop] == infinity && problem.options_of(stop) == nullptr)
        demand += problem.demand(stop)[dimension];
    }
    for (const CompiledVehicle& vehicle : problem.vehicles) {
      largest = std::max(largest, vehicle.most.demand[dimension]);
    }
    if (problem.excess_load_price == infinity) vehicles = std::max(vehicles, demand / largest);
  }
  return static_cast<int>(std::clamp(std::ceil(vehicles - tolerance), 1.0, 1e9));
}

void SearchSpace::choose_ruin_size() {
  const auto count = static_cast<double>(requests);
  const double smallness =
      std::clamp((parameters.large_plan_stops - count) /
                     (parameters.large_plan_stops - parameters.small_plan_stops),
                 0.0, 1.0);
  temperature_scale = cost_scale * std::pow(parameters.small_plan_warming, smallness);
  // A pair's other stop goes too, so a string of pairs empties much of its route.
  const auto pairs =
      std::ranges::count_if(stops, [&](Node stop) { return problem.is_paired(stop); });
  const double paired = std::pow(static_cast<double>(pairs) / std::max(count, 1.0), 2);
  longest_string = std::lerp(parameters.longest_string, parameters.paired_string, paired);
  mean_removed = std::lerp(parameters.mean_removed, parameters.small_plan_removed, smallness) *
                 (1 + longest_string) / (1 + parameters.longest_string);
  // Parts fit nearly anywhere, so such a plan melts far sooner.
  const double divisible =
      static_cast<double>(std::ranges::count(problem.options, true, &OptionSet::is_divisible)) /
      std::max(count, 1.0);
  temperature_scale *= std::lerp(1, parameters.divisible_warming, std::min(divisible, 1.0));
  const double with_options = static_cast<double>(problem.options.size()) / std::max(count, 1.0);
  mean_removed *= std::lerp(1, parameters.option_ruin, std::min(with_options, 1.0));
}

void SearchSpace::make_rigid_view() {
  if (problem.representation == Representation::hard ||
      std::ssize(stops) <= parameters.most_exhaustive_stops)
    return;
  const bool is_piecewise = problem.representation == Representation::piecewise;
  const bool may_be_late = may_always_be_late(problem);
  const double lateness = problem.relaxation.warp_price;
  // Dear windows block changes to a tight plan as hard ones do, and only those can be bent.
  const bool windows_are_dear = problem.relaxation.windows_are_exact &&
                                lateness > parameters.dear_lateness * cost_scale / time_scale;
  double fleet = 0;
  for (const CompiledVehicle& vehicle : problem.vehicles) fleet += vehicle.count;
  constexpr double long_day = 200;  // An exact iteration takes time for the square of a route.
  const double day = static_cast<double>(stops.size()) / std::max(fleet, 1.0);
  const bool has_long_days = day > long_day;
  if (!has_slow_timing &&
      (orders_by_length || !(is_piecewise || windows_are_dear || has_long_days)))
    return;

  auto view = std::make_shared<SearchSpace>(*this);
  view->problem = problem.stiffened();
  view->has_slow_timing = false;
  view->is_rigid_view = true;
  view->scan_stops_.clear();
  view->prepare_scans();
  if (may_be_late) {
    // Lateness that no hurry makes up for passes on to the later stops, which warp does not.
    constexpr double stops_between_waits = 10;
    const bool hurries = !std::ranges::all_of(problem.tiers, &std::vector<HurryTier>::empty);
    view->price_of_lateness = lateness * (hurries ? 1 : std::max(1.0, day / stops_between_waits));
  } else {
    const double step = parameters.lateness_step * cost_scale;
    const std::array prices{step, 4 * step, 16 * step};
    view->slots.resize(problem.node_count());
    for (const Node stop : stops) view->slots[stop] = slots_of(problem.window_costs[stop], prices);
    if (std::ranges::all_of(view->slots, [](const auto& own) { return own.size() < 2; }))
      view->slots.clear();
  }
  rigid = std::move(view);
  exact_share = parameters.exact_share * std::clamp(2 - (day / (2 * long_day)), 0.0, 1.0);
  constexpr double for_whole_days = 20;
  constexpr double for_pieces = 3;
  slowdown = std::max(has_slow_timing || has_long_days ? for_whole_days : 1,
                      is_piecewise ? for_pieces : 1);
}

void SearchSpace::find_stops(const Proofs& proofs) {
  std::vector<char> is_ruled_out(problem.node_count());
  for (Node stop = problem.first_stop; stop < problem.open_end; ++stop) {
    if (is_ruled_out[stop] != 0 || proofs.against(problem.stop(problem.original(stop))).empty())
      continue;
    is_ruled_out[stop] = is_ruled_out[problem.partner(stop)] = 1;
  }
  problem.drop_options(is_ruled_out);
  for (Node stop = problem.first_stop; stop < problem.open_end; ++stop) {
    if (is_ruled_out[stop] != 0) continue;
    requests += problem.head(stop) == stop ? 1 : 0;
    stops.push_back(stop);
    has_optional_stops = has_optional_stops || problem.skip_cost[stop] < infinity;
    for (const CompiledVehicle& vehicle : problem.vehicles) {
      const Network& roads = problem.networks[vehicle.network];
      remoteness[stop] = std::min(remoteness[stop], roads.road(vehicle.start, stop).distance +
                                                        roads.road(stop, vehicle.end).distance);
    }
  }
  // A route may serve a pair though neither of its stops has a way there and back.
  for (const Node stop : stops) {
    if (problem.is_paired(stop) && remoteness[stop] == infinity) remoteness[stop] = 0;
  }
}

void SearchSpace::prepare_scans() {
  for (int profiles = 0; const CompiledVehicle& vehicle : problem.vehicles) {
    if (vehicle.profile < profiles) continue;
    ++profiles;
    scan_stops_.reserve(profiles * problem.node_count());
    for (Node node = 0; node < std::ssize(problem.service); ++node) {
      // The end of an open route has no row, and is never inserted.
      scan_stops_.emplace_back(problem, problem.networks[vehicle.network],
                               node == problem.open_end ? 0 : node);
    }
  }
}

void SearchSpace::find_neighbours() {
  if (stops.size() < 2) return;
  const auto count = static_cast<int>(stops.size());
  width_ = std::min({count - 1, parameters.neighbours,
                     std::max(parameters.neighbours / 3, work_limits::neighbour_entries / count)});
  neighbours_.resize(problem.node_count() * width_);
  const Network& network = problem.network;
  const Nearest nearest(network, stops);
  std::vector<std::pair<double, Node>> ranked;
  for (const Node stop : nearest.in_order()) {
    ranked.clear();
    for (const Node other : nearest.to(stop, std::min(stops.size() - 1, width_ * 3 / 2))) {
      const auto separation = [&](Node from, Node to) {
        const Road road = network.road(from, to);
        if (!road.exists()) return infinity;
        const double pace = road.drive > 0 ? road.distance / road.drive : 1;
        return road.distance +
               (parameters.time_apart_weight * pace * time_apart(problem, from, to, road.drive));
      };
      ranked.emplace_back(std::min(separation(stop, other), separation(other, stop)), other);
    }
    // Among equals, those nearest in the list, or all stops of one place would have the same few.
    std::ranges::sort(ranked, {}, [&](const auto& each) {
      return std::tuple(each.first, std::abs(each.second - stop), each.second);
    });
    for (std::size_t rank = 0; rank < width_; ++rank) {
      neighbours_[(stop * width_) + rank] = ranked[rank].second;
    }
  }
}

bool SearchSpace::looks_reversible() const {
  const auto is_symmetric = [&](Node one, Node other) {
    const Road there = problem.network.road(one, other);
    const Road back = problem.network.road(other, one);
    return there.distance == back.distance && there.drive == back.drive;
  };
  const auto has_no_direction = [&](Node stop) {
    // A route may be on time for a closing window one way round, and not the other.
    return problem.own_costs[stop].empty() && problem.window_costs[stop].front().to == infinity &&
           std::ranges::all_of(neighbours(stop, parameters.descent_neighbours),
                               [&](Node other) { return is_symmetric(stop, other); });
  };
  return orders_by_length && !problem.has_lead_ins() &&
         std::ranges::all_of(problem.vehicles,
                             [](const CompiledVehicle& each) { return each.start == each.end; }) &&
         std::ranges::all_of(stops, has_no_direction);
}

// Depth first, always to the nearest stop not yet visited.
void SearchSpace::find_sweep() {
  std::vector<char> visited(problem.node_count());
  std::vector<Node> path;
  const auto visit = [&](Node stop) {
    visited[stop] = 1;
    sweep.push_back(stop);
    path.push_back(stop);
  };
  for (const Node root : stops) {
    if (visited[root] == 0) visit(root);
    while (!path.empty()) {
      const std::span<const Node> near = neighbours(path.back(), parameters.neighbours);
      const auto next = std::ranges::find(near, 0, [&](Node other) { return visited[other]; });
      if (next == near.end()) {
        path.pop_back();
      } else {
        visit(*next);
      }
    }
  }
}

void SearchSpace::measure_cost_scale() {
  const int near = 10 * static_cast<int>(stops.size()) / std::max(requests, 1);
  std::vector<double> distances;
  std::vector<double> drives;
  for (const Node stop : stops) {
    for (const Node other : neighbours(stop, near)) {
      const Road road = problem.network.road(stop, other);
      distances.push_back(road.distance);
      drives.push_back(road.drive);
    }
  }
  const double distance = median(std::move(distances));
  const double drive = median(std::move(drives));
  if (drive > 0) time_scale = drive;
  std::vector<double> costs;
  costs.reserve(problem.vehicles.size());
  for (const CompiledVehicle& vehicle : problem.vehicles) {
    costs.push_back((vehicle.distance_price * distance) + (vehicle.day.wage * drive));
  }
  // Where driving is free, the price of time or of the vehicles sets the scale.
  constexpr double share_of_fixed_cost = 0.05;
  for (const double scale :
       {median(std::move(costs)), drive * problem.relaxation.warp_price,
        problem.vehicles.empty() ? 0 : share_of_fixed_cost * problem.vehicles.front().fixed_cost}) {
    if (scale > 0 && scale < infinity) {
      cost_scale = scale;
      return;
    }
  }
}

}  // namespace flexvrp
