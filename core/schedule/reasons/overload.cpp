#include "core/schedule/reasons/overload.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/shipments.h"
#include "core/schedule/leeway.h"
#include "core/schedule/phrases.h"
#include "core/schedule/tolerance.h"

namespace flexvrp {
namespace {

using Reason = std::optional<std::string>;

Reason above_capacity(const Problem& problem, std::string_view what,
                      const std::vector<double>& amounts, bool needs_skills,
                      std::span<const VehicleIndex> vehicles) {
  for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension) {
    double largest = 0;
    for (const VehicleIndex vehicle : vehicles) {
      largest = std::max(largest, capacity_of(problem.vehicle(vehicle), dimension));
    }
    if (amounts[dimension] <= with_leeway(largest) + tolerance) continue;
    return fmt::format("{} {} is above the largest capacity{}, {}{}", what,
                       short_number(amounts[dimension]), needs_skills ? " with its skills" : "",
                       short_number(largest), dimension_text(problem, dimension, amounts.size()));
  }
  return std::nullopt;
}

/// What a vehicle can deliver, or collect, on all its trips together.
double capacity_of_day(const Vehicle& vehicle, std::size_t dimension) {
  const double capacity = capacity_of(vehicle, dimension);
  if (vehicle.reloads.at.empty() || capacity == 0) return capacity;
  return vehicle.reloads.max ? capacity * (*vehicle.reloads.max + 1.0) : infinity;
}

/// A shipment's load takes no part: its room is free again after its delivery.
Reason capacity_shortfall(const Problem& problem, std::span<const Stop* const> required,
                          std::size_t dimension, std::size_t dimensions) {
  double largest = 0;
  double capacity = 0;
  bool reloads = false;
  for (const Vehicle& vehicle : problem.vehicles) {
    if (vehicle.count == 0) continue;
    capacity += vehicle.count * capacity_of_day(vehicle, dimension);
    largest = std::max(largest, capacity_of(vehicle, dimension));
    reloads = reloads || !vehicle.reloads.at.empty();
  }
  for (const auto kind : {&Stop::demand, &Stop::pickup}) {
    double total = 0;
    for (const Stop* stop : required) {
      const std::vector<double>& amounts = stop->*kind;
      if (dimension < amounts.size() && amounts[dimension] <= largest) total += amounts[dimension];
    }
    if (total <= with_leeway(capacity, leeway_for_sums(required.size())) + tolerance) continue;
    return fmt::format("total {} {} is above the fleet's capacity{}, {}{}",
                       kind == &Stop::demand ? "demand" : "pickup", short_number(total),
                       reloads ? " with all its reloads" : "", short_number(capacity),
                       dimension_text(problem, dimension, dimensions));
  }
  return std::nullopt;
}

Reason stops_shortfall(const Problem& problem, std::size_t required) {
  std::size_t most = 0;
  for (const Vehicle& vehicle : problem.vehicles) {
    if (vehicle.count == 0) continue;
    if (!vehicle.max_stops) return std::nullopt;
    most += std::min(required, static_cast<std::size_t>(*vehicle.max_stops)) * vehicle.count;
  }
  if (required <= most) return std::nullopt;
  return fmt::format("the fleet's max_stops add up to {}, for {}", most,
                     count_text(required, "required stop"));
}

}  // namespace

double capacity_of(const Vehicle& vehicle, std::size_t dimension) {
  return dimension < vehicle.capacity.size() ? vehicle.capacity[dimension] : infinity;
}

Reason overload(const Problem& problem, std::span<const StopIndex> stops, const Shipment* shipment,
                std::span<const VehicleIndex> vehicles) {
  if (problem.weights.excess_load) return std::nullopt;
  const bool needs_skills = std::ranges::any_of(
      stops, [&](StopIndex stop) { return !problem.stop(stop).skills.empty(); });
  const auto above = [&](std::string_view what, const std::vector<double>& amounts) {
    return above_capacity(problem, what, amounts, needs_skills, vehicles);
  };
  for (const StopIndex stop : stops) {
    if (Reason reason = above("demand", problem.stop(stop).demand)) return reason;
    if (Reason reason = above("pickup", problem.stop(stop).pickup)) return reason;
  }
  return shipment != nullptr ? above("load", shipment->load) : std::nullopt;
}

Reason fleet_shortfall(const Problem& problem) {
  const ShipmentIndex shipments(problem);
  std::vector<const Stop*> required;
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
    if (!shipments.skip_cost(StopIndex(stop))) required.push_back(&problem.stops[stop]);
  }
  const std::size_t dimensions = problem.weights.excess_load ? 0 : problem.load_dimensions();
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    if (Reason reason = capacity_shortfall(problem, required, dimension, dimensions)) return reason;
  }
  return stops_shortfall(problem, required.size());
}

}  // namespace flexvrp
