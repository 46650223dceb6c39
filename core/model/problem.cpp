#include "core/model/problem.h"

#include <algorithm>

#include "core/model/roads.h"

namespace flexvrp {
namespace {

double last_close(const Break& rest) {
  return rest.windows.empty() ? infinity : std::ranges::max(rest.windows, {}, &Window::close).close;
}

}  // namespace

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
  for (const Stop& each : stops) {
    dimensions = std::max({dimensions, each.demand.size(), each.pickup.size()});
  }
  for (const Shipment& each : shipments) dimensions = std::max(dimensions, each.load.size());
  for (const Vehicle& each : vehicles) dimensions = std::max(dimensions, each.capacity.size());
  return dimensions;
}

std::uint32_t Problem::row(PlaceIndex place) const {
  const Stop* there = stop_at(place);
  return (there != nullptr ? there->place : depots[place.value].place).value_or(place.value);
}

bool Problem::names_rows() const {
  const auto names_row = [](const auto& each) { return each.place.has_value(); };
  return std::ranges::any_of(depots, names_row) || std::ranges::any_of(stops, names_row);
}

double Problem::distance(PlaceIndex from, PlaceIndex to) const {
  return Roads(*this).distance(from, to);
}

double Problem::drive(PlaceIndex from, PlaceIndex to) const {
  return Roads(*this).drive(from, to);
}

double Problem::drive_over(double distance) const {
  return Roads(*this).drive_over(distance);
}

double earliest_start(const Break& rest, double time) {
  double start = rest.windows.empty() ? time : infinity;
  for (const Window& window : rest.windows) {
    if (time <= window.close) start = std::min(start, std::max(time, window.open));
  }
  return start;
}

bool applies(const Break& rest, const Vehicle& vehicle) {
  return last_close(rest) >= vehicle.shift.open;
}

double longest_day_without(const Break& rest, const Vehicle& vehicle) {
  const double room = last_close(rest) - vehicle.shift.open;
  return rest.due_after.value_or(room < infinity ? std::max(0.0, room) : 0);
}

double stranger_cost(const Vehicle& vehicle, const Stop& stop) {
  return stop.usual && std::ranges::count(stop.usual->vehicles, vehicle.id) == 0 ? stop.usual->cost
                                                                                 : 0;
}

const std::string* missing_skill(const Vehicle& vehicle, const Stop& stop) {
  for (const std::string& skill : stop.skills) {
    if (std::ranges::find(vehicle.skills, skill) == vehicle.skills.end()) return &skill;
  }
  return nullptr;
}

}  // namespace flexvrp
