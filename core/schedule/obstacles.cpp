#include "core/schedule/obstacles.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/schedule/best_times.h"
#include "core/schedule/phrases.h"
#include "core/schedule/reasons/out_of_reach.h"
#include "core/schedule/reasons/overload.h"

namespace flexvrp {
namespace {

/// These take a few seconds.
constexpr std::size_t most_steps = 200'000'000;
constexpr std::size_t most_vehicles_named = 5;

/// Roughly, for timing the stops with each of the vehicle types.
std::size_t steps_to_time(const Problem& problem, std::span<const StopIndex> stops,
                          std::span<const VehicleIndex> vehicles) {
  std::size_t steps = 0;
  for (const StopIndex index : stops) {
    const Stop& stop = problem.stop(index);
    steps += 200 + (10 * (stop.start_cost ? stop.start_cost->size() : stop.windows.size()));
  }
  std::size_t passes = 0;
  for (const VehicleIndex vehicle : vehicles) passes += effort_to_time(problem.vehicle(vehicle));
  return steps * passes;
}

std::string no_vehicle_for(const Stop& needs) {
  if (needs.skills.empty()) return "there is no vehicle";
  return fmt::format("no vehicle has the skill{} {}", needs.skills.size() > 1 ? "s" : "",
                     fmt::join(needs.skills, " and "));
}

/// One sentence for a reason a vehicle.
std::string for_all_vehicles(const Problem& problem, std::span<const VehicleIndex> vehicles,
                             std::vector<std::string> reasons) {
  if (std::ranges::count(reasons, reasons.front()) == std::ssize(reasons)) return reasons.front();
  reasons.resize(std::min(reasons.size(), most_vehicles_named));
  for (std::size_t each = 0; each < reasons.size(); ++each) {
    reasons[each] = fmt::format("{}: {}", problem.vehicle(vehicles[each]).id, reasons[each]);
  }
  if (const std::size_t others = vehicles.size() - reasons.size(); others > 0) {
    reasons.push_back(fmt::format("likewise for {} more", others));
  }
  return fmt::format("{}", fmt::join(reasons, "; "));
}

}  // namespace

Obstacles::Obstacles(const Problem& problem, double seconds)
    : problem_(&problem),
      shipments_(problem),
      skills_(problem),
      ways_(problem),
      budget_(most_steps, seconds) {}

std::optional<std::string> Obstacles::against(StopIndex index) {
  const Shipment* shipment = shipments_.of(index);
  if (shipment == nullptr) return against({index}, nullptr);
  const ShipmentProofs& proofs = against(*shipment);
  const bool is_pickup = index == shipment->pickup;
  if (const auto& own = is_pickup ? proofs.pickup : proofs.delivery) return own;
  const std::string partner = partner_text(*problem_, *shipment, index);
  if (const auto& other = is_pickup ? proofs.delivery : proofs.pickup) {
    return fmt::format("{}, cannot be served: {}", partner, *other);
  }
  if (!proofs.together) return std::nullopt;
  return fmt::format("it cannot be served with {}: {}", partner, *proofs.together);
}

const Obstacles::ShipmentProofs& Obstacles::against(const Shipment& shipment) {
  const auto [entry, is_new] = proofs_.try_emplace(&shipment);
  ShipmentProofs& proofs = entry->second;
  if (!is_new) return proofs;
  proofs.pickup = against({shipment.pickup}, nullptr);
  proofs.delivery = against({shipment.delivery}, nullptr);
  if (!proofs.pickup && !proofs.delivery) {
    proofs.together = against({shipment.pickup, shipment.delivery}, &shipment);
  }
  return proofs;
}

std::optional<std::string> Obstacles::against(const std::vector<StopIndex>& stops,
                                              const Shipment* shipment) {
  if (!budget_.affords(problem_->vehicles.size())) return std::nullopt;
  Stop needs{.skills = problem_->stop(stops.front()).skills};
  if (shipment != nullptr) {
    for (const std::string& skill : problem_->stop(shipment->delivery).skills) {
      if (std::ranges::count(needs.skills, skill) == 0) needs.skills.push_back(skill);
    }
  }
  std::vector<VehicleIndex> fit = skills_.fit_for(needs);
  std::erase_if(fit, [&](VehicleIndex each) { return problem_->vehicle(each).count == 0; });
  if (fit.empty()) return no_vehicle_for(needs);
  if (auto reason = overload(*problem_, stops, shipment, fit)) return reason;
  if (!budget_.affords(steps_to_time(*problem_, stops, fit))) return std::nullopt;
  std::erase_if(fit, [&](VehicleIndex vehicle) {
    return overload(*problem_, stops, shipment, {&vehicle, 1}).has_value();
  });
  if (fit.empty()) {
    const bool only_demand = shipment == nullptr && problem_->stop(stops.front()).pickup.empty();
    return fmt::format("no one vehicle has the capacity in every dimension of its {}",
                       only_demand ? "demand" : "loads");
  }
  if (std::ranges::any_of(fit, [&](VehicleIndex each) { return fits_directly({each, stops}); })) {
    return std::nullopt;
  }

  std::vector<std::string> reasons;
  for (const VehicleIndex vehicle : fit) {
    auto reason = out_of_reach(*problem_, {vehicle, stops}, ways_, budget_);
    if (!reason) return std::nullopt;
    reasons.push_back(std::move(*reason));
  }
  return for_all_vehicles(*problem_, fit, std::move(reasons));
}

/// A quick way to see that there is nothing to prove, which spares the shortest paths.
bool Obstacles::fits_directly(const Route& errand) const {
  const Vehicle& vehicle = problem_->vehicle(errand.vehicle);
  if (vehicle.max_stops && std::cmp_greater(errand.stops.size(), *vehicle.max_stops)) return false;
  RouteTerms alone(*problem_, ways_.own_costs(), errand);
  double distance = 0;
  double drive = 0;
  for (const LegTerms& leg : alone.legs) {
    distance += leg.distance;
    drive += leg.drive;
  }
  return distance < infinity && distance <= vehicle.max_distance && drive <= vehicle.max_drive &&
         some_times_fit(std::move(alone));
}

}  // namespace flexvrp
