#include "core/schedule/obstacles.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/schedule/best_times.h"
#include "core/schedule/phrases.h"

namespace flexvrp {
namespace {

/// A step is about one leg tried for a shortest path. These take a few seconds.
constexpr std::size_t most_steps = 200'000'000;
constexpr std::size_t most_places_for_paths = 3000;
constexpr std::size_t most_vehicles_named = 5;

/// Roughly, for timing the stop with one vehicle type.
std::size_t steps_to_time(const Stop& stop) {
  return 200 + (10 * (stop.start_cost ? stop.start_cost->size() : stop.windows.size()));
}

/// Dijkstra's algorithm on the complete graph; paths pass through stops only.
template <class Length>
std::vector<double> shortest_paths(const Problem& problem, PlaceIndex source, Length length) {
  std::vector<double> best(problem.place_count(), infinity);
  std::vector<PlaceIndex> open;
  for (std::size_t place = problem.depots.size(); place < best.size(); ++place) {
    best[place] = length(source, PlaceIndex(place));
    open.emplace_back(place);
  }
  while (!open.empty()) {
    std::iter_swap(std::ranges::min_element(open, {}, [&](PlaceIndex p) { return best[p.value]; }),
                   open.end() - 1);
    const PlaceIndex via = open.back();
    open.pop_back();
    for (const PlaceIndex place : open) {
      best[place.value] = std::min(best[place.value], best[via.value] + length(via, place));
    }
  }
  return best;
}

/// Shares above the whole can make a detour through a stop the quicker way.
bool is_overdrawn(const std::vector<HurryTier>& tiers) {
  double shares = 0;
  for (const HurryTier& tier : tiers) shares += tier.share;
  return shares > 1;
}

double capacity_of(const Vehicle& vehicle, std::size_t dimension) {
  return dimension < vehicle.capacity.size() ? vehicle.capacity[dimension] : infinity;
}

}  // namespace

Obstacles::Obstacles(const Problem& problem)
    : problem_(&problem),
      load_dimensions_(problem.load_dimensions()),
      own_costs_(problem),
      skills_(problem),
      paths_(2 * problem.depots.size()) {
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    tiers_.push_back(tiers_from(problem, PlaceIndex(place)));
  }
  const Travel& travel = problem.travel;
  has_shortcuts_ = !travel.distance.empty() || !travel.time.empty() ||
                   travel.rounding != Rounding::none || !travel.legs.empty() ||
                   std::ranges::any_of(tiers_, is_overdrawn);
}

bool Obstacles::affords(std::size_t steps) {
  if (steps > most_steps - steps_taken_) return false;
  steps_taken_ += steps;
  return true;
}

std::optional<std::string> Obstacles::against(StopIndex index) {
  const Stop& stop = problem_->stop(index);
  if (!affords(problem_->vehicles.size())) return std::nullopt;
  std::vector<VehicleIndex> skilled = skills_.fit_for(stop);
  std::erase_if(skilled, [&](VehicleIndex each) { return problem_->vehicle(each).count == 0; });
  if (skilled.empty()) {
    if (stop.skills.empty()) return "there is no vehicle";
    return fmt::format("no vehicle has the skill{} {}", stop.skills.size() > 1 ? "s" : "",
                       fmt::join(stop.skills, " and "));
  }
  if (auto reason = overload(stop, skilled)) return reason;
  if (!affords(skilled.size() * steps_to_time(stop))) return std::nullopt;
  std::erase_if(skilled,
                [&](VehicleIndex vehicle) { return overload(stop, {vehicle}).has_value(); });
  if (skilled.empty()) return "no one vehicle has the capacity in every dimension of its demand";
  if (std::ranges::any_of(skilled, [&](VehicleIndex each) { return fits_directly(index, each); })) {
    return std::nullopt;
  }

  std::vector<std::string> reasons;
  for (const VehicleIndex vehicle : skilled) {
    const auto reason = out_of_reach(index, problem_->vehicle(vehicle));
    if (!reason) return std::nullopt;
    reasons.push_back(*reason);
  }
  if (std::ranges::count(reasons, reasons.front()) == std::ssize(reasons)) return reasons.front();
  reasons.resize(std::min(reasons.size(), most_vehicles_named));
  for (std::size_t each = 0; each < reasons.size(); ++each) {
    reasons[each] = fmt::format("{}: {}", problem_->vehicle(skilled[each]).id, reasons[each]);
  }
  if (const std::size_t others = skilled.size() - reasons.size(); others > 0) {
    reasons.push_back(fmt::format("likewise for {} more", others));
  }
  return fmt::format("{}", fmt::join(reasons, "; "));
}

std::optional<std::string> Obstacles::fleet_shortfall() const {
  if (problem_->weights.excess_load) return std::nullopt;
  for (std::size_t dimension = 0; dimension < load_dimensions_; ++dimension) {
    double demand = 0;
    double largest = 0;
    double capacity = 0;
    for (const Vehicle& vehicle : problem_->vehicles) {
      if (vehicle.count == 0) continue;
      capacity += vehicle.count * capacity_of(vehicle, dimension);
      largest = std::max(largest, capacity_of(vehicle, dimension));
    }
    for (const Stop& stop : problem_->stops) {
      if (!stop.skip_cost && dimension < stop.demand.size() && stop.demand[dimension] <= largest) {
        demand += stop.demand[dimension];
      }
    }
    if (demand > capacity + tolerance) {
      return fmt::format("total demand {} is above the fleet's capacity, {}{}",
                         short_number(demand), short_number(capacity),
                         dimension_text(dimension, load_dimensions_));
    }
  }
  return std::nullopt;
}

std::optional<std::string> Obstacles::overload(const Stop& stop,
                                               const std::vector<VehicleIndex>& vehicles) const {
  if (problem_->weights.excess_load) return std::nullopt;
  for (std::size_t dimension = 0; dimension < stop.demand.size(); ++dimension) {
    double largest = 0;
    for (const VehicleIndex vehicle : vehicles) {
      largest = std::max(largest, capacity_of(problem_->vehicle(vehicle), dimension));
    }
    if (stop.demand[dimension] > largest + tolerance) {
      return fmt::format("demand {} is above the largest capacity{}, {}{}",
                         short_number(stop.demand[dimension]),
                         stop.skills.empty() ? "" : " with its skills", short_number(largest),
                         dimension_text(dimension, load_dimensions_));
    }
  }
  return std::nullopt;
}

/// A quick way to see that there is nothing to prove, which spares the shortest paths.
bool Obstacles::fits_directly(StopIndex stop, VehicleIndex vehicle) const {
  const RouteTerms alone(*problem_, own_costs_, {vehicle, {stop}});
  const double distance = alone.legs.front().distance + alone.legs.back().distance;
  return distance < infinity && distance <= problem_->vehicle(vehicle).max_distance &&
         best_times(alone).cost < infinity;
}

std::optional<std::string> Obstacles::out_of_reach(StopIndex stop, const Vehicle& vehicle) {
  const PlaceIndex place = problem_->place(stop);
  const Reach out = reach(vehicle.start, true, place);
  double distance = out.distance;
  double time_back = 0;
  if (distance + out.time == infinity) return "no road leads to it";
  if (vehicle.end) {
    const Reach back = reach(*vehicle.end, false, place);
    distance += back.distance;
    time_back = back.time;
    if (distance + time_back == infinity) return "no road leads from it to the depot";
  } else if (!own_costs_.any_from(place)) {
    time_back = shortest_gap(place, std::nullopt);
  }
  if (distance > vehicle.max_distance + tolerance) {
    return fmt::format("the shortest trip is {}, above the limit of {}", short_number(distance),
                       short_number(vehicle.max_distance));
  }

  const double arrival = vehicle.shift.open + out.time;
  const Piecewise allowed = window_cost(problem_->stop(stop), 0);
  if (allowed.empty()) return "its start cost allows no time";
  const auto first = std::ranges::find_if(
      allowed, [&](const Segment& segment) { return segment.to >= arrival - tolerance; });
  if (first == allowed.end()) {
    return fmt::format("earliest arrival {}, closes at {}", time_text(*problem_, arrival),
                       time_text(*problem_, allowed.back().to));
  }
  const double earliest_return = std::max(arrival, first->from) + time_back;
  const Piecewise returns = return_cost(vehicle, 0);
  if (!returns.empty() && earliest_return > returns.back().to + tolerance) {
    return fmt::format("earliest return {}, the shift ends at {}",
                       time_text(*problem_, earliest_return),
                       time_text(*problem_, returns.back().to));
  }
  return std::nullopt;
}

Obstacles::Reach Obstacles::reach(DepotIndex depot, bool outbound, PlaceIndex place) {
  const PlaceIndex source = Problem::place(depot);
  const auto distance = [&](PlaceIndex a, PlaceIndex b) {
    return outbound ? problem_->distance(a, b) : problem_->distance(b, a);
  };
  const auto time = [&](PlaceIndex a, PlaceIndex b) {
    return outbound ? shortest_gap(a, b) : shortest_gap(b, a);
  };
  if (!has_shortcuts_) return {distance(source, place), time(source, place)};
  Paths& paths = paths_[(2 * depot.value) + (outbound ? 0 : 1)];
  if (paths.time.empty()) {
    const std::size_t places = problem_->place_count();
    if (places > most_places_for_paths || !affords(places * places)) return {};
    paths = {shortest_paths(*problem_, source, distance), shortest_paths(*problem_, source, time)};
  }
  return {paths.distance[place.value], paths.time[place.value]};
}

double Obstacles::shortest_gap(PlaceIndex from, std::optional<PlaceIndex> to) const {
  if (const CostFunction* own = to ? own_costs_.find(from, *to) : nullptr) {
    return own->empty() ? infinity : std::ranges::min(*own, {}, &Piece::from).from;
  }
  const Stop* stop = problem_->stop_at(from);
  const TieredLeg leg{stop != nullptr ? stop->service : 0, to ? problem_->drive(from, *to) : 0, 0,
                      tiers_[from.value]};
  double gap = leg.nominal();
  if (gap < infinity) leg.for_each_saving([&](const HurryTier&, double saving) { gap -= saving; });
  return gap;
}

}  // namespace flexvrp
