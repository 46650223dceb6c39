#include <fmt/core.h>

#include <algorithm>

#include "core/rules/load/load.h"
#include "core/rules/shared/phrases.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/functions/tolerance.h"

namespace flexvrp {
namespace {

bool holds(const Vehicle& vehicle, std::size_t dimension, double load) {
  return load <= with_leeway(capacity_of(vehicle, dimension)) + tolerance;
}

/// The least of a stop's demand or pickup that one visit has.
std::vector<double> one_part(const Stop& stop, std::vector<double> Stop::* kind) {
  std::vector<double> amounts = stop.*kind;
  for (double& amount : amounts) amount *= share_of(stop, 1);
  return amounts;
}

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
      if (dimension < amounts.size() && amounts[dimension] * share_of(*stop, 1) <= largest)
        total += amounts[dimension];
    }
    if (total <= with_leeway(capacity, leeway_for_sums(required.size())) + tolerance) continue;
    return fmt::format("total {} {} is above the fleet's capacity{}, {}{}",
                       kind == &Stop::demand ? "demand" : "pickup", short_number(total),
                       reloads ? " with all its reloads" : "", short_number(capacity),
                       dimension_text(problem, dimension, dimensions));
  }
  return std::nullopt;
}

/// Says so if a demand or a pickup of the stops, or the shipment's load, is above the capacity of
/// each of the vehicles in one dimension. `shipment` may be null.
Reason too_heavy(const Problem& problem, std::span<const StopIndex> stops, const Shipment* shipment,
                 std::span<const VehicleIndex> vehicles, bool may_split) {
  const bool needs_skills = std::ranges::any_of(
      stops, [&](StopIndex stop) { return !problem.stop(stop).skills.empty(); });
  const auto above = [&](std::string_view what, const std::vector<double>& amounts) {
    return above_capacity(problem, what, amounts, needs_skills, vehicles);
  };
  for (const StopIndex index : stops) {
    const Stop& stop = problem.stop(index);
    Reason reason = above("demand", one_part(stop, &Stop::demand));
    if (!reason) reason = above("pickup", one_part(stop, &Stop::pickup));
    if (!reason) continue;
    if (stop.split) return fmt::format("even in one of its {} parts, {}", *stop.split, *reason);
    return may_split ? *reason + "; with split, several trips could share it" : reason;
  }
  return shipment != nullptr ? above("load", shipment->load) : std::nullopt;
}

}  // namespace

Reason LoadRule::narrow(std::span<const StopIndex> request,
                        std::vector<VehicleIndex>& vehicles) const {
  if (problem().weights.excess_load) return std::nullopt;
  const Shipment* shipment = request.size() > 1 ? shipments_.of(request.front()) : nullptr;
  const bool may_split = shipments_.of(request.front()) == nullptr &&
                         shipments_.alternatives_of(request.front()) == nullptr;
  if (Reason reason = too_heavy(problem(), request, shipment, vehicles, may_split)) return reason;
  const auto fits = [](const std::vector<double>& load, const Vehicle& vehicle) {
    for (std::size_t dimension = 0; dimension < load.size(); ++dimension) {
      if (!holds(vehicle, dimension, load[dimension])) return false;
    }
    return true;
  };
  std::erase_if(vehicles, [&](VehicleIndex type) {
    const Vehicle& vehicle = problem().vehicle(type);
    return (shipment != nullptr && !fits(shipment->load, vehicle)) ||
           std::ranges::any_of(request, [&](StopIndex stop) {
             return !fits(one_part(problem().stop(stop), &Stop::demand), vehicle) ||
                    !fits(one_part(problem().stop(stop), &Stop::pickup), vehicle);
           });
  });
  if (!vehicles.empty()) return std::nullopt;
  const bool only_demand = shipment == nullptr && problem().stop(request.front()).pickup.empty();
  return fmt::format("no one vehicle has the capacity in every dimension of its {}",
                     only_demand ? "demand" : "loads");
}

Reason LoadRule::shortfall(std::span<const Stop* const> required) const {
  if (problem().weights.excess_load) return std::nullopt;
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    if (Reason reason = capacity_shortfall(problem(), required, dimension, dimensions_))
      return reason;
  }
  return std::nullopt;
}

bool LoadRule::may_join(const Vehicle& vehicle, const std::vector<double>& on_board,
                        const Stop& stop) const {
  if (problem().weights.excess_load) return true;
  for (std::size_t dimension = 0; dimension < stop.demand.size(); ++dimension) {
    if (!holds(vehicle, dimension, on_board[dimension] + stop.demand[dimension])) return false;
  }
  return true;
}

}  // namespace flexvrp
