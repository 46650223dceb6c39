#include "core/io/spreadsheet/road_units.h"

#include <algorithm>

#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"
#include "core/model/geometry.h"
#include "core/model/roads.h"

namespace flexvrp {
namespace {

/// No road is shorter than the crow flies, and few are so long that miles would pass this test.
bool fits_kilometres(const Problem& problem) {
  constexpr std::size_t most_places = 200;
  constexpr double least_detour = 0.98;
  constexpr double most_detour = 100;
  if (problem.travel.geometry != Geometry::sphere) return false;
  double by_road = 0;
  double straight = 0;
  for (std::size_t at = 1; at < std::min(problem.place_count(), most_places); ++at) {
    const PlaceIndex from(at - 1);
    const PlaceIndex to(at);
    const bool is_in_matrix =
        std::max(problem.row(from), problem.row(to)) < problem.travel.distance.size();
    if (!is_in_matrix || !problem.position(from) || !problem.position(to) ||
        problem.distance(from, to) == infinity)
      continue;
    by_road += problem.distance(from, to);
    straight += great_circle_km(*problem.position(from), *problem.position(to));
  }
  return by_road >= least_detour * straight && by_road < most_detour * straight;
}

std::optional<Unit> unit_of_roads(const Draft& draft) {
  const Travel& travel = draft.problem.travel;
  const ReadOptions& options = draft.options;
  if (draft.facts.matrix_unit) return draft.facts.matrix_unit;
  if (fits_kilometres(draft.problem)) return kilometre_unit;
  if (draft.facts.has_csv_distances) return std::nullopt;
  if (options.roads) return kilometre_unit;
  if (!travel.distance.empty()) {
    const bool is_reply = !options.distances.empty() || !draft.has_own_costs;
    return is_reply && draft.may_have_matrix() ? std::optional(kilometre_unit) : std::nullopt;
  }
  if (!travel.time.empty()) return std::nullopt;
  return travel.geometry == Geometry::sphere ? kilometre_unit : draft.facts.position_unit;
}

/// That in which a speed's header counts.
std::optional<Unit> unit_of_speed(const Header& header) {
  const std::optional<Unit> speed = header.unit(Quantity::speed);
  if (!speed) return std::nullopt;
  if (const auto named = header.unit(Quantity::distance)) return named;
  return speed->name == "mph" ? Header("miles").unit(Quantity::distance) : kilometre_unit;
}

/// A sheet's speed in the unit of the roads' own.
double speed_on(const Roads& roads, double speed, const Unit& distance_unit, const Draft& draft) {
  const std::optional<Unit> unit = Header(draft.speed_header).unit(Quantity::speed);
  const bool sphere = draft.problem.travel.geometry == Geometry::sphere;
  if (sphere && !roads.has_matrix()) return speed * (unit ? unit->size : 1);
  if (unit) return speed * (unit->size / distance_unit.size) / minutes_per_hour;
  const bool per_hour =
      sphere || Header(draft.speed_header).unit(Quantity::time).value_or(minute_unit).size > 1;
  return per_hour ? speed / minutes_per_hour : speed;
}

void doubt_missing_distances(Draft& draft) {
  const Travel& travel = draft.problem.travel;
  if (travel.time.empty() || !travel.distance.empty()) return;
  for (const std::string& header : {draft.facts.range_header, draft.facts.distance_cost_header}) {
    if (!Header(header).unit(Quantity::distance)) continue;
    draft.doubt(
        Doubt::Kind::distance_unit,
        fmt::format("there are no distances, so the fleet's {} counts the times of the drives; "
                    "give --distances",
                    quote(header)));
  }
}

}  // namespace

Unit settle_distance_unit(Draft& draft) {
  const SheetFacts& facts = draft.facts;
  const std::optional<Unit> range = Header(facts.range_header).unit(Quantity::distance);
  const std::optional<Unit> price = Header(facts.distance_cost_header).unit(Quantity::distance);
  const std::optional<Unit> known = unit_of_roads(draft);
  const std::optional<Unit> speed = unit_of_speed(Header(draft.speed_header));
  const Unit unit = known.value_or(range.value_or(price.value_or(speed.value_or(kilometre_unit))));
  doubt_missing_distances(draft);
  if (!known && (range || price || speed)) {
    const std::string note = fmt::format(
        "the distances name no unit, so they are taken as {}, as in the fleet's headers",
        unit.name);
    if (unit.size == 1) {
      draft.notes.push_back(note);
    } else {
      draft.doubt(Doubt::Kind::distance_unit, note + "; a matrix's corner cell can name one");
    }
  }
  for (const std::string& header : {facts.range_header, facts.distance_cost_header}) {
    const std::optional<Unit> own = Header(header).unit(Quantity::distance);
    if (own && own->size != unit.size) {
      draft.notes.push_back(fmt::format("the fleet's {} is converted from {} to {}", quote(header),
                                        own->name, unit.name));
    } else if (!own && known && !header.empty()) {
      draft.notes.push_back(fmt::format("the fleet's {} names no unit, so it is taken as {}",
                                        quote(header), unit.name));
    }
  }
  for (Vehicle& vehicle : draft.problem.vehicles) {
    if (range) vehicle.max_distance = as_bound(vehicle.max_distance * (range->size / unit.size));
    if (price) vehicle.distance_cost *= unit.size / price->size;
  }
  return unit;
}

void apply_fleet_speeds(const Unit& distance_unit, Draft& draft) {
  Problem& problem = draft.problem;
  const auto has_own_speed = [](std::optional<double> speed) { return speed.has_value(); };
  const bool all_have_one = std::ranges::all_of(draft.fleet_speeds, has_own_speed);
  bool unused = false;
  for (std::size_t at = 0; at < draft.fleet_speeds.size(); ++at) {
    Vehicle& vehicle = problem.vehicles[at];
    const std::optional<double> given = draft.fleet_speeds[at];
    if (!given) continue;
    const Roads roads(problem, vehicle);
    if (!roads.times().empty()) {
      unused = true;
      continue;
    }
    const double speed = speed_on(roads, *given, distance_unit, draft);
    if (all_have_one && !vehicle.profile && !draft.has_speed && !draft.options.speed) {
      problem.travel.speed = speed;
      draft.has_speed = true;
    }
    const auto& profile = vehicle.profile;
    vehicle.speed_factor *=
        speed / (profile ? problem.travel.profiles[profile->value].speed : problem.travel.speed);
  }
  if (!unused) return;
  draft.notes.push_back(fmt::format(
      "the fleet's {0} is not used with a matrix of times; if it is a factor, give --column "
      "fleet.speed_factor={0}",
      quote(draft.speed_header)));
}

}  // namespace flexvrp
