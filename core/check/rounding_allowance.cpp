#include "core/check/rounding_allowance.h"

#include <algorithm>
#include <cmath>

#include "core/schedule/functions/tolerance.h"

namespace flexvrp {
namespace {

/// Of the largest term that has ever been in a running sum, what may stay behind in it.
constexpr double residue = 1e-11;

/// The greatest finite size of each kind in a problem.
struct Extremes {
  double price = 0;  ///< Of a unit of time or of load, after its weight.
  double time = 0;
  double distance = 0;
  double distance_price = 0;
  double lump = 0;  ///< A cost that is paid whole or not at all.

  static void raise(double& most, double value) {
    if (std::isfinite(value)) most = std::max(most, std::abs(value));
  }

  void add(const CostFunction& function, double weight) {
    for (const Piece& piece : function) {
      raise(price, weight * piece.slope);
      raise(lump, weight * piece.cost);
      raise(time, piece.from);
    }
  }

  void add(const std::vector<HurryTier>& tiers, double weight) {
    for (const HurryTier& tier : tiers) raise(price, weight * tier.cost);
  }

  void add(const Stop& stop, const Weights& weights) {
    raise(price,
          weights.window * std::max(stop.early_cost.value_or(0), stop.late_cost.value_or(0)));
    if (stop.start_cost) add(*stop.start_cost, weights.window);
    add(stop.hurry, weights.travel_time);
    raise(time, std::max(stop.setup + stop.service, stop.release));
    for (const Window& window : stop.windows) raise(time, window.open);
    raise(lump, stop.skip_cost.value_or(0));
    raise(lump, stop.usual ? stop.usual->cost : 0);
    if (stop.position) raise(distance, std::hypot(stop.position->x, stop.position->y));
  }

  void add(const Vehicle& vehicle, const Weights& weights) {
    raise(price, weights.window * vehicle.late_cost.value_or(0));
    if (vehicle.return_cost) add(*vehicle.return_cost, weights.window);
    raise(price, vehicle.duration_cost + vehicle.overtime.value_or(Overtime{}).cost);
    raise(time, vehicle.shift.open);
    raise(distance_price, weights.distance * vehicle.distance_cost);
    raise(lump, vehicle.fixed_cost);
  }

  /// Either matrix stands in for the other where that is missing.
  void add(const Matrix& matrix) {
    for (const double entry : matrix.entries()) raise(distance, entry);
  }
};

}  // namespace

double rounding_allowance(const Problem& problem) {
  const Weights& weights = problem.weights;
  const Travel& travel = problem.travel;
  Extremes most;
  for (const Stop& stop : problem.stops) most.add(stop, weights);
  for (const Vehicle& vehicle : problem.vehicles) most.add(vehicle, weights);
  for (const Shipment& each : problem.shipments) {
    Extremes::raise(most.lump, each.skip_cost.value_or(0));
  }
  for (const Alternatives& each : problem.alternatives)
    Extremes::raise(most.lump, each.skip_cost.value_or(0));
  Extremes::raise(most.price, problem.balance.value_or(Balance{}).cost);
  for (const LegCost& leg : travel.legs) most.add(leg.cost, weights.travel_time);
  most.add(travel.hurry, weights.travel_time);
  Extremes::raise(most.price, weights.travel_time * travel.waiting_cost);
  Extremes::raise(most.price, weights.excess_load.value_or(0));
  most.add(travel.distance);
  most.add(travel.time);
  for (const Profile& profile : travel.profiles) {
    most.add(profile.distance);
    most.add(profile.time);
  }

  // Each visit's time is only known to within the tolerance, and is paid for at the steepest price.
  const double blur = tolerance * most.price * static_cast<double>(problem.place_count());
  const double largest_term = most.lump + (most.distance_price * most.distance) +
                              (most.price * std::max(most.time, most.distance));
  return blur + (residue * largest_term);
}

}  // namespace flexvrp
