#include "core/model/validate.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>

#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/model/roads.h"
#include "core/model/validate_relations.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

using Ids = std::set<std::string_view>;

void check_finite(std::string_view field, double value) {
  if (!std::isfinite(value)) fail("{}: {} is not a finite number", field, value);
  if (std::abs(value) > limits::magnitude) {
    fail("{}: {} is beyond the limit of {:g}", field, value, limits::magnitude);
  }
}

void check_amount(std::string_view field, double value) {
  check_finite(field, value);
  if (value < 0) fail("{}: {} is negative", field, value);
}

void check_bound(std::string_view field, double value) {
  if (value != infinity) check_amount(field, value);
}

void check_interval(std::string_view field, Window interval) {
  check_amount(field, interval.open);
  check_bound(field, interval.close);
  if (interval.close < interval.open) {
    fail("{}: ends at {}, before it starts at {}", field, interval.close, interval.open);
  }
}

void check_piece(const Piece& piece) {
  check_interval("", {piece.from, piece.to});
  check_amount(".cost", piece.cost);
  check_finite(".slope", piece.slope);
  constexpr double rounding_error = 1e-9;
  if (piece.slope < 0 &&
      -piece.slope * (piece.to - piece.from) > piece.cost + (rounding_error * (1 + piece.cost))) {
    fail(": the cost is negative after {}; end the piece there with \"to\"",
         piece.from - (piece.cost / piece.slope));
  }
}

void check_function(std::string_view field, const CostFunction& function) {
  check_count(field, function.size(), limits::pieces);
  for (std::size_t at = 0; at < function.size(); ++at) {
    try {  // There can be millions of pieces, so a place is spelled only for a fault.
      check_piece(function[at]);
    } catch (const InputError& error) {
      fail("{}[{}]{}", field, at, error.what());
    }
  }
}

void check_skills(const std::vector<std::string>& skills) {
  check_count("skills", skills.size(), limits::skills);
  for (const std::string& skill : skills) {
    check_count("length of a skill", skill.size(), limits::id_bytes);
  }
}

void check_tiers(const std::vector<HurryTier>& tiers) {
  check_count("hurry", tiers.size(), limits::hurry_tiers);
  for (std::size_t at = 0; at < tiers.size(); ++at) {
    const std::string place = fmt::format("hurry[{}]", at);
    check_amount(place + ".share", tiers[at].share);
    check_amount(place + ".cost", tiers[at].cost);
    if (tiers[at].share > 1) fail("{}.share: {} is above 1, the whole", place, tiers[at].share);
  }
}

/// What the vehicles' roads ask of each depot and stop.
struct PlaceRules {
  explicit PlaceRules(const Problem& problem)
      : sphere(problem.travel.geometry == Geometry::sphere) {
    const auto note_rows = [&](const Matrix& matrix) {
      if (!matrix.empty()) rows = std::min(rows, matrix.size());
    };
    note_rows(problem.travel.distance);
    note_rows(problem.travel.time);
    for (const Profile& profile : problem.travel.profiles) {
      note_rows(profile.distance);
      note_rows(profile.time);
    }
    for (const Vehicle& vehicle : problem.vehicles) {
      if (Roads(problem, vehicle).has_matrix()) continue;
      lacks_matrix = vehicle.profile
                         ? fmt::format("the profile {} has no matrix",
                                       quote(problem.travel.profiles[vehicle.profile->value].name))
                         : "there is no travel matrix";
    }
  }

  bool sphere;
  std::size_t rows = std::numeric_limits<std::size_t>::max();  ///< Of the smallest matrix.
  std::string lacks_matrix;  ///< Why positions are needed, if they are.
};

void check_row(std::optional<std::uint32_t> place, std::size_t position, std::size_t rows) {
  if (place && *place >= rows) {
    fail("place: {} is outside the matrix, whose rows are 0 to {}", *place, rows - 1);
  }
  if (!place && position >= rows) {
    fail("place: is missing, and the matrix of {} rows has none for its position, {}", rows,
         position);
  }
}

void check_position(const std::optional<Point>& position, const PlaceRules& rules) {
  if (!position) {
    if (rules.lacks_matrix.empty()) return;
    fail("needs x and y, or lat and lon, since {}", rules.lacks_matrix);
  }
  const bool sphere = rules.sphere;
  check_finite(sphere ? "lon" : "x", position->x);
  check_finite(sphere ? "lat" : "y", position->y);
  if (sphere && std::abs(position->y) > 90) fail("lat: {} is outside -90 to 90", position->y);
  if (sphere && std::abs(position->x) > 180) fail("lon: {} is outside -180 to 180", position->x);
}

void check_dimensions(std::string_view field, std::size_t given, std::size_t dimensions) {
  check_count(field, given, limits::load_dimensions);
  if (given != 0 && given != dimensions) {
    fail("{}: has {} of the {} load dimensions that other demands or capacities have", field, given,
         dimensions);
  }
}

void check_load(std::string_view field, const std::vector<double>& load, std::size_t dimensions) {
  for (const double amount : load) check_amount(field, amount);
  if (load != std::vector<double>{0}) check_dimensions(field, load.size(), dimensions);
}

void check_stop(const Stop& stop, std::size_t dimensions) {
  check_load("demand", stop.demand, dimensions);
  check_load("pickup", stop.pickup, dimensions);
  check_amount("release", stop.release);
  check_amount("service", stop.service);
  check_amount("setup", stop.setup);
  check_count("windows", stop.windows.size(), limits::pieces);
  for (const Window& window : stop.windows) check_interval("windows", window);
  check_amount("early_cost", stop.early_cost.value_or(0));
  check_amount("late_cost", stop.late_cost.value_or(0));
  check_amount("skip_cost", stop.skip_cost.value_or(0));
  check_amount("priority", stop.priority);
  check_count("priority", static_cast<std::size_t>(stop.priority), limits::priority);
  check_amount("usual.cost", stop.usual ? stop.usual->cost : 0);
  check_skills(stop.skills);
  check_count("length of kind", stop.kind.size(), limits::id_bytes);
  check_tiers(stop.hurry);
  if (!stop.start_cost) return;
  if (!stop.windows.empty() || stop.early_cost || stop.late_cost) {
    fail("start_cost takes the place of windows, early_cost and late_cost; give one or the other");
  }
  check_function("start_cost", *stop.start_cost);
}

void check_breaks(const std::vector<Break>& breaks) {
  check_count("breaks", breaks.size(), limits::breaks);
  double free_from = 0;
  for (std::size_t at = 0; at < breaks.size(); ++at) {
    const Break& rest = breaks[at];
    const std::string place = fmt::format("breaks[{}]", at);
    check_amount(place + ".duration", rest.duration);
    check_bound(place + ".due_after", rest.due_after.value_or(0));
    check_count(place + ".windows", rest.windows.size(), limits::break_windows);
    for (const Window& window : rest.windows) check_interval(place + ".windows", window);
    const double start = earliest_start(rest, free_from);
    if (start == infinity) {
      fail(
          "{}: must start by {}, but breaks are taken in the order listed, and the one before "
          "ends at {} at the earliest",
          place, std::ranges::max(rest.windows, {}, &Window::close).close, free_from);
    }
    free_from = start + rest.duration;
  }
}

void check_working_day(const Vehicle& vehicle) {
  check_bound("max_duration", vehicle.max_duration);
  check_amount("overtime.after", vehicle.overtime.value_or(Overtime{}).after);
  check_amount("overtime.cost", vehicle.overtime.value_or(Overtime{}).cost);
  check_amount("max_stops", vehicle.max_stops.value_or(0));
  check_bound("max_drive", vehicle.max_drive);
  constexpr auto fastest = static_cast<double>(limits::speed_factor);
  check_finite("speed_factor", vehicle.speed_factor);
  if (vehicle.speed_factor < 1 / fastest || vehicle.speed_factor > fastest) {
    fail("speed_factor: {} is outside {} to {}; 1 is the usual speed", vehicle.speed_factor,
         1 / fastest, fastest);
  }
  check_breaks(vehicle.breaks);
}

void check_reloads(const Reloads& reloads, std::size_t depots) {
  check_count("reloads.at", reloads.at.size(), limits::depots);
  for (const DepotIndex depot : reloads.at) {
    if (depot.value >= depots) fail("reloads.at: there is no depots[{}]", depot.value);
  }
  check_amount("reloads.service", reloads.service);
  check_amount("reloads.max", reloads.max.value_or(0));
}

void check_shipments(const Problem& problem, std::size_t dimensions) {
  std::map<StopIndex, std::size_t> taken_by;
  for (std::size_t at = 0; at < problem.shipments.size(); ++at) {
    const Shipment& shipment = problem.shipments[at];
    const auto check_end = [&](std::string_view field, StopIndex end) {
      if (end.value >= problem.stops.size()) fail("{}: there is no stops[{}]", field, end.value);
      const Stop& stop = problem.stop(end);
      const auto [owner, is_new] = taken_by.emplace(end, at);
      if (!is_new && owner->second == at) {
        fail("{} is both its pickup and its delivery; it needs two stops", quote(stop.id));
      }
      if (!is_new) {
        fail("{}: {} is also in shipments[{}]; a stop can be in only one", field, quote(stop.id),
             owner->second);
      }
      if (stop.skip_cost) {
        fail("{}: {} has a skip_cost of its own; give it to the shipment", field, quote(stop.id));
      }
    };
    within(fmt::format("shipments[{}]", at), [&] {
      check_end("pickup", shipment.pickup);
      check_end("delivery", shipment.delivery);
      check_load("load", shipment.load, dimensions);
      check_amount("skip_cost", shipment.skip_cost.value_or(0));
      check_bound("max_ride", shipment.max_ride);
    });
  }
}

void check_apart(const std::vector<std::vector<std::string>>& lists) {
  std::set<std::string_view> kinds;
  for (std::size_t at = 0; at < lists.size(); ++at) {
    for (const std::string& kind : lists[at]) {
      if (kind.empty()) fail("apart[{}]: a kind is empty", at);
      check_count("apart: length of a kind", kind.size(), limits::id_bytes);
      kinds.insert(kind);
      check_count("apart: different kinds", kinds.size(), limits::kinds);
    }
  }
}

void check_vehicle(const Vehicle& vehicle, const Problem& problem, std::size_t dimensions) {
  const std::size_t depots = problem.depots.size();
  if (vehicle.profile && vehicle.profile->value >= problem.travel.profiles.size()) {
    fail("profile: there is no travel.profiles[{}]", vehicle.profile->value);
  }
  if (vehicle.odometer) {
    if (vehicle.odometer->value >= problem.travel.profiles.size()) {
      fail("odometer: there is no travel.profiles[{}]", vehicle.odometer->value);
    }
    if (!Roads(problem, vehicle.odometer).has_matrix()) fail("odometer: its profile has no matrix");
  }
  check_working_day(vehicle);
  check_reloads(vehicle.reloads, depots);
  check_amount("count", vehicle.count);
  check_count("count", static_cast<std::size_t>(vehicle.count), limits::vehicles);
  if (vehicle.start.value >= depots || vehicle.end.value_or(vehicle.start).value >= depots) {
    fail("starts or ends at a depot that does not exist");
  }
  for (const double amount : vehicle.capacity) check_bound("capacity", amount);
  check_dimensions("capacity", vehicle.capacity.size(), dimensions);
  check_interval("shift", vehicle.shift);
  check_bound("latest_departure", vehicle.latest_departure);
  if (vehicle.latest_departure < vehicle.shift.open) {
    fail("latest_departure: {} is before the shift starts at {}", vehicle.latest_departure,
         vehicle.shift.open);
  }
  check_amount("late_cost", vehicle.late_cost.value_or(0));
  check_amount("fixed_cost", vehicle.fixed_cost);
  check_amount("distance_cost", vehicle.distance_cost);
  check_amount("duration_cost", vehicle.duration_cost);
  check_bound("max_distance", vehicle.max_distance);
  check_amount("share", vehicle.share);
  check_skills(vehicle.skills);
  if (!vehicle.return_cost) return;
  if (vehicle.late_cost) fail("return_cost takes the place of late_cost; give one or the other");
  check_function("return_cost", *vehicle.return_cost);
}

void check_matrix(std::string_view field, const Matrix& matrix, const Problem& problem) {
  if (matrix.empty()) return;
  const std::size_t places = matrix.size();
  if (places != problem.place_count() && !problem.names_rows()) {
    fail("{}: has {} rows, but there are {} depots and stops", field, places,
         problem.place_count());
  }
  check_count(field, matrix.size(), limits::matrix_rows);
  const std::span<const double> entries = matrix.entries();
  if (entries.size() != places * places) {
    fail("{}: has {} entries, but {} rows need {}", field, entries.size(), places, places * places);
  }
  for (std::size_t at = 0; at < entries.size(); ++at) {
    if ((entries[at] >= 0 && entries[at] <= limits::magnitude) || entries[at] == infinity) continue;
    check_amount(fmt::format("{}[{}][{}]", field, at / places, at % places), entries[at]);
  }
}

/// Of Travel itself, or of a Profile.
void check_roads(const auto& roads, const Problem& problem) {
  check_matrix("distance", roads.distance, problem);
  check_matrix("time", roads.time, problem);
  if (!roads.distance.empty() && !roads.time.empty() &&
      roads.distance.size() != roads.time.size()) {
    fail("time: has {} rows, but distance has {}", roads.time.size(), roads.distance.size());
  }
  check_amount("speed", roads.speed);
  if (roads.speed < 1 / limits::magnitude) fail("speed: must be above 0");
}

void check_profiles(const Problem& problem) {
  check_count("profiles", problem.travel.profiles.size(), limits::profiles);
  Ids names;
  for (const Profile& profile : problem.travel.profiles) {
    within(fmt::format("profile {}", quote(profile.name)), [&] {
      check_count("length of name", profile.name.size(), limits::id_bytes);
      if (!names.insert(profile.name).second) fail("duplicate name; each must be unique");
      check_roads(profile, problem);
    });
  }
}

void check_travel(const Problem& problem) {
  const Travel& travel = problem.travel;
  const std::size_t places = problem.place_count();
  check_roads(travel, problem);
  check_profiles(problem);
  check_amount("waiting_cost", travel.waiting_cost);
  check_tiers(travel.hurry);
  check_count("legs", travel.legs.size(), limits::legs);
  std::set<std::size_t> seen;
  for (std::size_t at = 0; at < travel.legs.size(); ++at) {
    const LegCost& leg = travel.legs[at];
    const std::string place = fmt::format("legs[{}]", at);
    if (std::max(leg.from.value, leg.to.value) >= places) fail("{}: has no such place", place);
    if (!seen.insert((leg.from.value * places) + leg.to.value).second) {
      fail("{}: the leg from {} to {} is given twice", place, quote(problem.id(leg.from)),
           quote(problem.id(leg.to)));
    }
    check_function(place + ".cost", leg.cost);
  }
}

template <class Item, class Check>
void check_each(std::string_view list, const std::vector<Item>& items, std::size_t limit, Ids& ids,
                const Check& check) {
  check_count(list, items.size(), limit);
  for (std::size_t at = 0; at < items.size(); ++at) {
    const Item& item = items[at];
    within(fmt::format("{}[{}] ({})", list, at, quote(item.id)), [&] {
      if (item.id.empty()) fail("id: is empty");
      check_count("length of id", item.id.size(), limits::id_bytes);
      if (!ids.insert(item.id).second) fail("duplicate id; each must be unique");
      check(item);
    });
  }
}

}  // namespace

void validate(const Problem& problem) {
  if (problem.depots.empty()) fail("depots: at least one is needed");
  check_count("length of name", problem.name.size(), limits::id_bytes);
  const std::size_t dimensions = problem.load_dimensions();
  Ids types;
  check_each("vehicles", problem.vehicles, limits::vehicle_types, types,
             [&](const Vehicle& each) { check_vehicle(each, problem, dimensions); });
  if (std::ranges::none_of(problem.vehicles, [](const Vehicle& each) { return each.count > 0; })) {
    fail("vehicles: at least one is needed, with a count above 0");
  }
  const PlaceRules rules(problem);
  const bool names_rows = problem.names_rows();
  Ids places;
  const auto check_place = [&](const auto& each) {
    if (names_rows) check_row(each.place, places.size() - 1, rules.rows);
    check_position(each.position, rules);
  };
  check_each("depots", problem.depots, limits::depots, places, check_place);
  check_each("stops", problem.stops, limits::stops, places, [&](const Stop& stop) {
    check_place(stop);
    check_stop(stop, dimensions);
  });
  check_shipments(problem, dimensions);
  check_apart(problem.apart);
  within("travel", [&] { check_travel(problem); });
  check_amount("weights.distance", problem.weights.distance);
  check_amount("weights.window", problem.weights.window);
  check_amount("weights.travel_time", problem.weights.travel_time);
  check_amount("weights.excess_load", problem.weights.excess_load.value_or(0));
  check_amount("balance.cost", problem.balance.value_or(Balance{}).cost);
  for (std::size_t at = 0; at < problem.alternatives.size(); ++at) {
    check_amount(fmt::format("alternatives[{}]: skip_cost", at),
                 problem.alternatives[at].skip_cost.value_or(0));
  }
  validate_relations(problem);
}

}  // namespace flexvrp
