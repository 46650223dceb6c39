#include "core/model/split_trips.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "core/model/limits.h"

namespace flexvrp {
namespace {

double parts_that_fit(const Vehicle& vehicle, const Stop& stop, double parts) {
  constexpr double rounding = 1e-9;
  double most = parts;
  for (const auto* load : {&stop.demand, &stop.pickup}) {
    for (std::size_t each = 0; each < std::min(load->size(), vehicle.capacity.size()); ++each) {
      if ((*load)[each] > 0)
        most =
            std::min(most, std::floor((parts * vehicle.capacity[each] / (*load)[each]) + rounding));
    }
  }
  return most;
}

/// Parts on a trip, and the number of such trips.
using Offers = std::vector<std::pair<double, double>>;

/// Takes the offers in order. Returns the trips, and the parts that are still left then.
std::pair<double, double> trips_for(double parts, const Offers& offers) {
  double needed = 0;
  for (const auto& [fit, trips] : offers) {
    const double taken = std::clamp(std::ceil(parts / fit), 0.0, trips);
    needed += taken;
    parts -= taken * fit;
  }
  return {needed, parts};
}

}  // namespace

SplitTrips::SplitTrips(const Problem& problem, const Stop& stop) {
  const double parts = stop.split.value_or(1);
  Offers offers;
  double all_trips = 0;
  for (const Vehicle& vehicle : problem.vehicles) {
    if (vehicle.count == 0 || missing_skill(vehicle, stop) != nullptr) continue;
    const double reloads =
        vehicle.reloads.at.empty() ? 0 : vehicle.reloads.max.value_or(static_cast<int>(parts));
    const double trips = vehicle.count * (1 + reloads);
    all_trips += trips;
    if (const double fit = parts_that_fit(vehicle, stop, parts); fit > 0)
      offers.emplace_back(fit, trips);
  }
  if (offers.empty()) return;
  std::ranges::sort(offers, std::greater());
  most_parts = static_cast<int>(offers.front().first);
  const auto [needed, left] = trips_for(parts, offers);
  if (left > 0 && !problem.weights.excess_load) return;
  fewest = static_cast<std::size_t>(needed);
  // Other rules or other stops may keep the large vehicles away.
  std::ranges::reverse(offers);
  const double with_smallest =
      std::min<double>(trips_for(parts, offers).first, limits::split_trips);
  constexpr double spare = 3;
  most_visits = static_cast<std::size_t>(
      std::min({parts, all_trips, std::max(with_smallest + 1, needed + spare)}));
}

}  // namespace flexvrp
