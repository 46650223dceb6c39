#include "tests/support/random_day.h"

#include "core/model/validate.h"
#include "tests/support/property.h"

namespace flexvrp::testing {
namespace {

/// Pieces that start between the two bounds.
CostFunction draw_pieces_between(int low, int high) {
  CostFunction function;
  for (int count = draw(1, 4); count > 0; --count) {
    const double from = amount(low, high);
    const double length = amount(0, 8);
    const double slope = amount(-3, 3);
    function.push_back(
        {from, from + length, amount(0, 12) - (std::min(slope, 0.0) * length), slope});
  }
  return function;
}

Stop draw_stop(int number, int usual_time) {
  // Positions and services are even, so that half of any leg is a whole number.
  Stop stop{.id = "s" + std::to_string(number),
            .position = Point{2 * amount(0, 2), 0},
            .service = 2 * amount(0, 1)};
  const int earliest = std::max(0, usual_time - 7);
  if (one_in(6)) stop.release = amount(0, usual_time);
  if (one_in(2)) {
    stop.start_cost = draw_pieces_between(earliest, usual_time + 7);
    if (one_in(2)) stop.start_cost->push_back({.cost = amount(5, 30)});
    return stop;
  }
  for (int count = draw(0, 2); count > 0; --count) {
    const double open = amount(earliest, usual_time + 7);
    stop.windows.push_back({open, open + amount(0, 6)});
  }
  if (!one_in(3)) stop.early_cost = amount(0, 6);
  if (!one_in(3)) stop.late_cost = amount(0, 6);
  return stop;
}

std::vector<Break> draw_breaks() {
  std::vector<Break> breaks;
  double free_from = 0;
  for (int count = draw(0, 3); count > 0; --count) {
    Break& rest = breaks.emplace_back(Break{.duration = amount(0, 3), .always = one_in(3)});
    if (!one_in(3)) rest.due_after = amount(8, day_length);
    for (int windows = one_in(8) ? 0 : draw(1, 3); windows > 0; --windows) {
      const double close = free_from + amount(0, 18);
      rest.windows.push_back({std::max(0.0, close - amount(0, 5)), close});
    }
    free_from = earliest_start(rest, free_from) + rest.duration;
  }
  return breaks;
}

Vehicle draw_vehicle() {
  Vehicle vehicle{.id = "van", .shift = {amount(0, 3), day_length}};
  if (one_in(4)) vehicle.end.reset();
  if (one_in(4)) vehicle.latest_departure = vehicle.shift.open + amount(0, 5);
  if (one_in(5)) vehicle.return_cost = draw_pieces_between(day_length / 2, day_length - 8);
  if (one_in(2)) vehicle.duration_cost = amount(1, 2);
  if (!one_in(3)) vehicle.max_duration = amount(12, 28);
  if (!one_in(3)) vehicle.overtime = Overtime{amount(0, 24), amount(0, 8)};
  vehicle.breaks = draw_breaks();
  vehicle.reloads = {.at = {DepotIndex{}}, .service = 2 * amount(0, 1)};
  return vehicle;
}

}  // namespace

RandomDay draw_day() {
  RandomDay day{.problem = {.depots = {{"hub", Point{}}}, .vehicles = {draw_vehicle()}}};
  Problem& problem = day.problem;
  const int stops = draw(1, 4);
  for (int number = 0; number < stops; ++number) {
    problem.stops.push_back(draw_stop(number, (number + 1) * (day_length - 5) / (stops + 1)));
    if (number > 0 && one_in(6)) day.route.reloads.push_back({static_cast<std::uint32_t>(number)});
    day.route.stops.emplace_back(number);
    if (!one_in(4)) continue;
    problem.travel.legs.push_back(
        {PlaceIndex(number), PlaceIndex(number + 1), draw_pieces_between(0, 5)});
    if (one_in(2)) problem.travel.legs.back().cost.push_back({.from = amount(2, 8)});
  }
  if (one_in(2)) {
    problem.travel.hurry = {{static_cast<LegPart>(draw(0, 2)), 0.5, amount(0, 5)}};
  }
  if (one_in(3)) problem.travel.waiting_cost = amount(1, 2);
  if (one_in(4)) problem.weights = {.window = amount(0, 2), .travel_time = amount(0, 2)};
  validate(problem);
  return day;
}

}  // namespace flexvrp::testing
