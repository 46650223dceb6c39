#include "core/model/problem.h"

#include <algorithm>

#include "core/model/geometry.h"

namespace flexvrp {

const Stop* Problem::stop_at(PlaceIndex place) const {
  return place.value < depots.size() ? nullptr : &stops[place.value - depots.size()];
}

const std::string& Problem::id(PlaceIndex place) const {
  const Stop* there = stop_at(place);
  return there != nullptr ? there->id : depots[place.value].id;
}

const std::optional<Point>& Problem::position(PlaceIndex place) const {
  const Stop* there = stop_at(place);
  return there != nullptr ? there->position : depots[place.value].position;
}

std::size_t Problem::load_dimensions() const {
  std::size_t dimensions = 0;
  for (const Stop& each : stops) dimensions = std::max(dimensions, each.demand.size());
  for (const Vehicle& each : vehicles) dimensions = std::max(dimensions, each.capacity.size());
  return dimensions;
}

double Problem::distance(PlaceIndex from, PlaceIndex to) const {
  if (!travel.distance.empty()) return travel.distance(from.value, to.value);
  if (!travel.time.empty()) return travel.time(from.value, to.value);
  const Point here = position(from).value_or(Point{});
  const Point there = position(to).value_or(Point{});
  if (travel.geometry == Geometry::sphere) return great_circle_km(here, there);
  return RoundingRule(travel.rounding)(straight_line(here, there));
}

double Problem::drive(PlaceIndex from, PlaceIndex to) const {
  if (!travel.time.empty()) return travel.time(from.value, to.value);
  return drive_over(distance(from, to));
}

double Problem::drive_over(double distance) const {
  constexpr double minutes_per_hour = 60;
  const bool speed_is_kmh = travel.geometry == Geometry::sphere && travel.distance.empty();
  return (speed_is_kmh ? minutes_per_hour : 1) * distance / travel.speed;
}

const std::string* missing_skill(const Vehicle& vehicle, const Stop& stop) {
  for (const std::string& skill : stop.skills) {
    if (std::ranges::find(vehicle.skills, skill) == vehicle.skills.end()) return &skill;
  }
  return nullptr;
}

}  // namespace flexvrp
