#include "tests/support/random_problem.h"

#include <random>
#include <span>

#include "tests/support/property.h"

namespace flexvrp::testing {
namespace {

/// Any pieces: overlapping, apart, or single points.
CostFunction draw_pieces(int latest_start) {
  CostFunction function;
  for (int pieces = draw(1, 4); pieces > 0; --pieces) {
    Piece piece{.from = amount(0, latest_start), .cost = amount(0, 9)};
    if (!one_in(3)) piece.to = piece.from + (one_in(4) ? 0 : amount(1, 25));
    piece.slope = one_in(2) ? 0 : amount(piece.to < infinity ? -3 : 0, 3);
    if (piece.slope < 0) piece.cost -= piece.slope * (piece.to - piece.from);
    function.push_back(piece);
  }
  return function;
}

CostFunction draw_convex(int latest_start) {
  CostFunction function;
  Piece piece{.from = amount(0, latest_start), .cost = 100, .slope = amount(-4, 1)};
  for (int pieces = draw(1, 3); pieces > 0; --pieces) {
    piece.to = piece.from + amount(0, 8);
    function.push_back(piece);
    piece = {piece.to, infinity, piece.cost + (piece.slope * (piece.to - piece.from)),
             piece.slope + amount(0, 3)};
  }
  if (piece.slope >= 0 && !one_in(4)) function.push_back(piece);
  return function;
}

CostFunction draw_function(CostKind costs, int latest_start) {
  return costs == CostKind::convex ? draw_convex(latest_start) : draw_pieces(latest_start);
}

void draw_timing(const Shape& shape, Stop& stop) {
  const int horizon = 10 * shape.stops;
  stop.service = 4 * amount(0, 1);
  const bool rigid = shape.costs == CostKind::rigid;
  if (!rigid && one_in(4)) {
    stop.start_cost = draw_function(shape.costs, horizon);
  } else {
    for (int windows = draw(0, shape.costs == CostKind::general ? 3 : 1); windows > 0; --windows) {
      const double open = amount(0, horizon);
      stop.windows.push_back({open, one_in(6) ? infinity : open + amount(0, rigid ? horizon : 12)});
    }
    if (!rigid && one_in(2)) stop.early_cost = amount(0, 4);
    if (!rigid && !one_in(4)) stop.late_cost = amount(0, 4);
  }
  if (!rigid && one_in(6))
    stop.hurry.push_back({LegPart::service, 0.25 * amount(1, 4), amount(0, 4)});
}

Vehicle draw_vehicle(const Shape& shape, const Problem& problem) {
  Vehicle vehicle{.id = "v" + std::to_string(problem.vehicles.size()), .count = draw(1, 2)};
  vehicle.shift = {amount(0, 5), one_in(2) ? infinity : amount(10 * shape.stops, 20 * shape.stops)};
  if (one_in(3)) vehicle.latest_departure = vehicle.shift.open + amount(0, 1) * amount(0, 9);
  if (shape.costs != CostKind::rigid) {
    if (one_in(2)) vehicle.late_cost = amount(0, 3);
    if (one_in(6)) vehicle.return_cost = draw_function(shape.costs, 15 * shape.stops);
    if (one_in(3)) vehicle.duration_cost = amount(1, 3);
  }
  if (!shape.fleet) return vehicle;
  const int depots = static_cast<int>(problem.depots.size());
  vehicle.start = DepotIndex(draw(0, depots - 1));
  vehicle.end = DepotIndex(draw(0, depots - 1));
  if (one_in(4)) vehicle.end.reset();
  if (!one_in(3)) vehicle.capacity = {amount(4, 12), amount(4, 12)};
  if (one_in(2)) vehicle.skills = {"cold"};
  if (one_in(4)) vehicle.max_distance = amount(10, 40);
  vehicle.fixed_cost = amount(0, 1) * amount(0, 20);
  vehicle.distance_cost = amount(0, 4) / 2;
  return vehicle;
}

void draw_roads(const Shape& shape, Problem& problem) {
  Travel& travel = problem.travel;
  if (shape.integral || one_in(3)) {
    const bool missing_roads = shape.fleet && one_in(4);
    travel.time = draw_matrix(problem.place_count(), 4, 3, missing_roads);
    if (one_in(2)) travel.distance = draw_matrix(problem.place_count(), 1, 12, missing_roads);
    return;
  }
  const bool sphere = one_in(4);
  const double unit = sphere ? 0.01 : 1;
  for (Depot& depot : problem.depots)
    depot.position = Point{unit * amount(0, 9), unit * amount(0, 9)};
  for (Stop& stop : problem.stops) stop.position = Point{unit * amount(0, 9), unit * amount(0, 9)};
  travel.geometry = sphere ? Geometry::sphere : Geometry::plane;
  travel.speed = sphere ? 60 : amount(1, 3) / 1.5;
  travel.rounding = static_cast<Rounding>(sphere ? 0 : draw(0, 2));
}

void draw_travel_costs(const Shape& shape, Problem& problem) {
  Travel& travel = problem.travel;
  for (int tiers = draw(0, 2); tiers > 0; --tiers) {
    travel.hurry.push_back({static_cast<LegPart>(draw(0, 2)), 0.25 * amount(1, 3), amount(0, 5)});
  }
  if (one_in(4)) travel.waiting_cost = amount(1, 2);
  const int places = static_cast<int>(problem.place_count());
  for (int legs = one_in(2) ? draw(1, 2 * places) : 0; legs > 0; --legs) {
    const LegCost leg{PlaceIndex(draw(0, places - 1)), PlaceIndex(draw(0, places - 1)),
                      draw_function(shape.costs, 12)};
    std::erase_if(travel.legs,
                  [&](const LegCost& old) { return old.from == leg.from && old.to == leg.to; });
    travel.legs.push_back(leg);
  }
  if (one_in(3)) problem.weights = {amount(0, 2), amount(0, 2), amount(0, 2)};
}

}  // namespace

Matrix draw_matrix(std::size_t size, double unit, int longest, bool missing_roads) {
  std::vector<double> entries(size * size);
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    if (entry % (size + 1) == 0) continue;
    entries[entry] = missing_roads && one_in(8) ? infinity : unit * amount(0, longest);
  }
  return {size, std::move(entries)};
}

std::shared_ptr<Problem> draw_problem(const Shape& shape) {
  auto problem = std::make_shared<Problem>();
  for (int depots = shape.fleet ? draw(1, 2) : 1; depots > 0; --depots) {
    problem->depots.push_back({"d" + std::to_string(depots)});
  }
  for (int number = 0; number < shape.stops; ++number) {
    Stop& stop = problem->stops.emplace_back(Stop{.id = "s" + std::to_string(number)});
    draw_timing(shape, stop);
    if (!shape.fleet) continue;
    stop.demand = {amount(0, 4), amount(0, 4)};
    if (one_in(8)) stop.skills = {"cold"};
    if (one_in(4)) stop.skip_cost = amount(0, 40);
  }
  for (int types = shape.fleet ? draw(1, 2) : 1; types > 0; --types) {
    problem->vehicles.push_back(draw_vehicle(shape, *problem));
  }
  draw_roads(shape, *problem);
  if (shape.costs != CostKind::rigid) draw_travel_costs(shape, *problem);
  if (shape.fleet && one_in(4)) problem->weights.excess_load = amount(0, 6);
  draw_rules(shape.rules, *problem);
  return problem;
}

Routes draw_routes(const Problem& problem, int count) {
  Routes routes(count);
  for (Route& route : routes)
    route.vehicle = VehicleIndex(draw(0, static_cast<int>(problem.vehicles.size()) - 1));
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
    std::vector<StopIndex>& stops = routes[draw(0, count - 1)].stops;
    stops.emplace(stops.begin() + draw(0, static_cast<int>(stops.size())), stop);
  }
  return routes;
}

std::shared_ptr<Problem> scattered_problem(int stops, unsigned seed) {
  std::mt19937 bits(seed);
  const auto below = [&](unsigned bound) { return static_cast<double>(bits() % bound); };
  auto problem = std::make_shared<Problem>();
  problem->depots = {{"hub", Point{50, 50}}};
  problem->vehicles = {{.id = "van", .count = stops / 3, .capacity = {100}, .shift = {0, 600}}};
  for (int number = 0; number < stops; ++number) {
    const double open = 75 + below(350);
    problem->stops.push_back({.id = std::to_string(number),
                              .position = Point{below(100), below(100)},
                              .demand = {1 + below(20)},
                              .service = 10,
                              .windows = {{open, open + 60}}});
  }
  return problem;
}

}  // namespace flexvrp::testing
