#include "core/schedule/obstacles.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/schedule/best_times.h"
#include "core/schedule/phrases.h"

namespace flexvrp {
namespace {

/// Dijkstra's algorithm on the complete graph; paths pass through stops only. Where no detour can
/// be shorter, `direct` skips the search.
template <class Length>
std::vector<double> shortest_paths(const Problem& problem, PlaceIndex source, bool direct,
                                   Length length) {
  std::vector<double> best(problem.place_count(), infinity);
  std::vector<PlaceIndex> open;
  for (std::size_t place = problem.depots.size(); place < best.size(); ++place) {
    best[place] = length(source, PlaceIndex(place));
    if (!direct) open.emplace_back(place);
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

double capacity_of(const Vehicle& vehicle, std::size_t dimension) {
  return dimension < vehicle.capacity.size() ? vehicle.capacity[dimension] : infinity;
}

}  // namespace

Obstacles::Obstacles(const Problem& problem)
    : problem_(&problem),
      load_dimensions_(problem.load_dimensions()),
      own_costs_(problem.place_count()),
      reaches_(2 * problem.depots.size()) {
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    tiers_.push_back(tiers_from(problem, PlaceIndex(place)));
  }
  for (const LegCost& leg : problem.travel.legs) own_costs_[leg.from.value].push_back(&leg);
}

std::optional<std::string> Obstacles::against(StopIndex index) {
  const Stop& stop = problem_->stop(index);
  std::vector<VehicleIndex> skilled;
  for (std::size_t vehicle = 0; vehicle < problem_->vehicles.size(); ++vehicle) {
    const Vehicle& type = problem_->vehicles[vehicle];
    if (type.count > 0 && missing_skill(type, stop) == nullptr) skilled.emplace_back(vehicle);
  }
  if (skilled.empty()) {
    if (stop.skills.empty()) return "there is no vehicle";
    return fmt::format("no vehicle has the skill{} {}", stop.skills.size() > 1 ? "s" : "",
                       fmt::join(stop.skills, " and "));
  }
  if (auto reason = overload(stop, skilled)) return reason;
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
  for (std::size_t each = 0; each < reasons.size(); ++each) {
    reasons[each] = fmt::format("{}: {}", problem_->vehicle(skilled[each]).id, reasons[each]);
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
  const RouteTerms alone(*problem_, {vehicle, {stop}});
  const double distance = alone.legs.front().distance + alone.legs.back().distance;
  return distance < infinity && distance <= problem_->vehicle(vehicle).max_distance &&
         best_times(alone).cost < infinity;
}

std::optional<std::string> Obstacles::out_of_reach(StopIndex stop, const Vehicle& vehicle) {
  const PlaceIndex place = problem_->place(stop);
  const Reach& out = reach(vehicle.start, true);
  double distance = out.distance[place.value];
  double time_back = 0;
  if (distance + out.time[place.value] == infinity) return "no road leads to it";
  if (vehicle.end) {
    const Reach& back = reach(*vehicle.end, false);
    distance += back.distance[place.value];
    time_back = back.time[place.value];
    if (distance + time_back == infinity) return "no road leads from it to the depot";
  } else if (own_costs_[place.value].empty()) {
    time_back = shortest_gap(place, std::nullopt);
  }
  if (distance > vehicle.max_distance + tolerance) {
    return fmt::format("the shortest trip is {}, above the limit of {}", short_number(distance),
                       short_number(vehicle.max_distance));
  }

  const double arrival = vehicle.shift.open + out.time[place.value];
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

const Obstacles::Reach& Obstacles::reach(DepotIndex depot, bool outbound) {
  Reach& known = reaches_[(2 * depot.value) + (outbound ? 0 : 1)];
  if (!known.time.empty()) return known;
  const Travel& travel = problem_->travel;
  const bool metric = travel.distance.empty() && travel.time.empty() &&
                      travel.rounding == Rounding::none && travel.legs.empty();
  // Shares above the whole can make a detour through a stop the quicker way.
  const bool overdrawn = std::ranges::any_of(tiers_, [](const std::vector<HurryTier>& tiers) {
    double shares = 0;
    for (const HurryTier& tier : tiers) shares += tier.share;
    return shares > 1;
  });
  constexpr std::size_t most_places_for_paths = 3000;
  if ((!metric || overdrawn) && problem_->place_count() > most_places_for_paths) {
    known.distance.resize(problem_->place_count());
    known.time.resize(problem_->place_count());
    return known;
  }
  const PlaceIndex source = Problem::place(depot);
  known.distance = shortest_paths(*problem_, source, metric, [&](PlaceIndex a, PlaceIndex b) {
    return outbound ? problem_->distance(a, b) : problem_->distance(b, a);
  });
  known.time =
      shortest_paths(*problem_, source, metric && !overdrawn, [&](PlaceIndex a, PlaceIndex b) {
        return outbound ? shortest_gap(a, b) : shortest_gap(b, a);
      });
  return known;
}

double Obstacles::shortest_gap(PlaceIndex from, std::optional<PlaceIndex> to) const {
  for (const LegCost* leg : own_costs_[from.value]) {
    if (leg->to != to) continue;
    return leg->cost.empty() ? infinity : std::ranges::min(leg->cost, {}, &Piece::from).from;
  }
  const Stop* stop = problem_->stop_at(from);
  const TieredLeg leg{stop != nullptr ? stop->service : 0, to ? problem_->drive(from, *to) : 0, 0,
                      tiers_[from.value]};
  double gap = leg.nominal();
  if (gap < infinity) leg.for_each_saving([&](const HurryTier&, double saving) { gap -= saving; });
  return gap;
}

}  // namespace flexvrp
