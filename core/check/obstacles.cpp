#include "core/check/obstacles.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"
#include "core/schedule/best_times.h"

namespace flexvrp {
namespace {

/// These take a few seconds.
constexpr std::size_t most_steps = 200'000'000;
constexpr std::size_t most_vehicles_named = 5;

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
      rules_(problem),
      ways_(problem),
      budget_(most_steps, seconds) {
  for (const Vehicle& vehicle : problem.vehicles) {
    if (vehicle.count > 0) fleet_.emplace_back(efforts_.size());
    efforts_.push_back(effort_to_time(rules_.day_of(vehicle)));
  }
}

std::optional<std::string> Obstacles::against(StopIndex index) {
  const Shipment* shipment = shipments_.of(index);
  if (shipment == nullptr) return against(std::vector{index});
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
  proofs.pickup = against(std::vector{shipment.pickup});
  proofs.delivery = against(std::vector{shipment.delivery});
  if (!proofs.pickup && !proofs.delivery) {
    proofs.together = against(std::vector{shipment.pickup, shipment.delivery});
  }
  return proofs;
}

Reason Obstacles::against(const std::vector<StopIndex>& request) {
  if (fleet_.empty()) return "there is no vehicle";
  if (!budget_.affords(problem_->vehicles.size())) return std::nullopt;
  std::vector<VehicleIndex> fit = fleet_;
  if (Reason reason =
          rules_.first_reason([&](const Rule& rule) { return rule.narrow(request, fit); })) {
    return reason;
  }
  if (!budget_.affords(steps_to_time(request, fit))) return std::nullopt;
  const auto fits_directly = [&](VehicleIndex each) {
    return !out_of_reach({each, request}, nullptr);
  };
  if (std::ranges::any_of(fit, fits_directly)) return std::nullopt;

  std::vector<std::string> reasons;
  for (const VehicleIndex vehicle : fit) {
    Reason reason = out_of_reach({vehicle, request}, &budget_);
    if (!reason) return std::nullopt;
    reasons.push_back(std::move(*reason));
  }
  return for_all_vehicles(*problem_, fit, std::move(reasons));
}

Reason Obstacles::out_of_reach(const Route& request, StepBudget* budget) {
  Shortcut shortcut(*problem_, request, rules_.terms_of(request), ways_, budget);
  return rules_.first_reason([&](const Rule& rule) { return rule.rule_out(shortcut); });
}

/// Roughly, for timing the stops with each of the vehicle types.
std::size_t Obstacles::steps_to_time(std::span<const StopIndex> stops,
                                     std::span<const VehicleIndex> vehicles) const {
  std::size_t steps = 0;
  for (const StopIndex index : stops) {
    const Stop& stop = problem_->stop(index);
    steps += 200 + (10 * (stop.start_cost ? stop.start_cost->size() : stop.windows.size()));
  }
  std::size_t passes = 0;
  for (const VehicleIndex vehicle : vehicles) passes += efforts_[vehicle.value];
  return steps * passes;
}

}  // namespace flexvrp
