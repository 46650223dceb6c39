#include "common/roads/table_waypoints.h"

#include <algorithm>

#include "core/model/geometry.h"

namespace flexvrp {

void TableWaypoints::add(std::size_t first, std::span<const Waypoint> waypoints) {
  constexpr double same_km = 0.001;
  for (std::size_t at = 0; at < waypoints.size(); ++at) {
    std::optional<Waypoint>& earlier = waypoints_[first + at];
    const Point location = waypoints[at].location;
    if (!earlier) {
      earlier = waypoints[at];
      ++known_;
    } else if (great_circle_km(earlier->location, location) > same_km) {
      const auto km_off = [&](Point road) { return great_circle_km(places_[first + at], road); };
      const auto [nearer, farther] = std::ranges::minmax({earlier->location, location}, {}, km_off);
      throw UnsteadyPlace(first + at, nearer, farther);
    }
  }
}

std::vector<Waypoint> TableWaypoints::all() const {
  std::vector<Waypoint> all;
  for (const std::optional<Waypoint>& each : waypoints_) {
    if (!each) return {};
    all.push_back(*each);
  }
  return all;
}

}  // namespace flexvrp
