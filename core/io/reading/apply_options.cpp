#include <algorithm>
#include <cmath>
#include <map>

#include "core/io/benchmark/backhauls.h"
#include "core/io/cargo.h"
#include "core/io/reading/formats.h"
#include "core/io/reading/sharing_flags.h"
#include "core/io/sheet/clock.h"
#include "core/io/spreadsheet/depot_rows.h"
#include "core/io/spreadsheet/loads.h"
#include "core/io/spreadsheet/relation_rows.h"
#include "core/io/spreadsheet/road_units.h"
#include "core/io/spreadsheet/shipment_rows.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"
#include "core/model/limits.h"
#include "core/model/roads.h"
#include "core/model/validate.h"

namespace flexvrp {
namespace {

// The experiment of Hashimoto, Yagiura, Imahori and Ibaraki.
constexpr double paper_penalty = 10;
constexpr double paper_hurry = 0.1;

void refuse_stray_flags(const Draft& draft) {
  const ReadOptions& options = draft.options;
  const bool flexible = options.costs == CostModel::flexible;
  if (flexible && draft.has_own_costs) {
    fail("--costs flexible is not for JSON problems, which set early_cost, late_cost and hurry");
  }
  if (!flexible && (options.penalty || options.hurry)) {
    fail("--penalty and --hurry need --costs flexible");
  }
  if (!draft.has_spreadsheet && (options.service || options.early_cost || options.late_cost)) {
    fail("--service, --early-cost and --late-cost are only for stops from a spreadsheet");
  }
  if (!options.apart.empty() && !draft.has_spreadsheet &&
      std::ranges::all_of(draft.problem.stops, &std::string::empty, &Stop::kind)) {
    fail("--apart is only for stops that have a kind");
  }
  if (!options.depot.empty() && (!draft.has_spreadsheet || draft.has_own_costs)) {
    fail("--depot is only for spreadsheets; this file names its own");
  }
  if (!options.columns.empty() && !draft.has_spreadsheet && options.fleet.empty()) {
    fail("--column is only for spreadsheets");
  }
}

Window parse_shift(Draft& draft) {
  const auto [open, close] = split_range(draft.options.shift);
  const bool compact = (is_padded_clock(open) || is_padded_clock(close)) &&
                       parse_compact_clock(open) && parse_compact_clock(close);
  TimeColumn numbers{.name = "--shift", .is_time_of_day = true};
  const auto time = [&](const std::string& text, bool closes) {
    if (const auto number = parse_number(text); number && !compact) {
      numbers.add(*number);
      return in_minutes(*number, minutes_in(draft.options.time_unit));
    }
    const auto clock = compact ? parse_compact_clock(text) : parse_typed_clock(text);
    if (!clock) fail("{} is not a time", quote(text));
    draft.problem.clock_times = draft.facts.has_local_times = true;
    return closes ? as_closing(*clock) : *clock;
  };
  const Window shift = ordered_window(time(open, false), time(close, true));
  if (numbers.count > 0 && draft.has_spreadsheet) draft.facts.times.push_back(numbers);
  return shift;
}

void apply_fleet_flags(Draft& draft) {
  const ReadOptions& options = draft.options;
  Problem& problem = draft.problem;
  std::optional<Window> shift;
  if (!options.shift.empty()) shift = within("--shift", [&] { return parse_shift(draft); });
  drop_spare_loads(std::vector<std::string>(options.capacity.size()), draft);
  if (options.vehicles && problem.vehicles.size() != 1) {
    fail("--vehicles needs one vehicle type, but there are {}", problem.vehicles.size());
  }
  if (options.vehicles.value_or(1) < 1) fail("--vehicles: must be at least 1");
  for (Vehicle& vehicle : problem.vehicles) {
    vehicle.count = options.vehicles.value_or(vehicle.count);
    if (!options.capacity.empty()) vehicle.capacity = options.capacity;
    if (options.open_routes) vehicle.end.reset();
    vehicle.shift = shift.value_or(vehicle.shift);
  }
}

/// The flag has no units, and plans number the dimensions.
void note_load_columns(Draft& draft) {
  const std::vector<std::string>& headers = draft.load_headers;
  const std::vector<double>& capacity = draft.options.capacity;
  std::vector<std::string> parts;
  for (std::size_t at = 0; at < headers.size(); ++at) {
    const std::optional<Unit> unit = Header(headers[at]).load_unit();
    if (at < capacity.size() && (unit || headers.size() > 1)) {
      parts.push_back(fmt::format("{}{}{} for {}", short_number(capacity[at]), unit ? " " : "",
                                  unit ? unit->name : "", quote(headers[at])));
    }
  }
  if (!parts.empty()) draft.notes.push_back("--capacity is " + join(parts, " and "));
  if (headers.size() < 2) return;
  parts.clear();
  for (const std::string& header : headers)
    parts.push_back(fmt::format("{} = {}", parts.size() + 1, quote(header)));
  draft.notes.push_back("load dimensions: " + join(parts, ", "));
}

void check_load_columns(const Draft& draft) {
  const std::size_t columns = draft.load_headers.size();
  for (const Vehicle& vehicle : draft.problem.vehicles) {
    if (columns == 0 || vehicle.capacity.empty() || vehicle.capacity.size() == columns) continue;
    std::string headers;
    for (const std::string& header : draft.load_headers) headers += ' ' + quote(header);
    fail(
        "the stops have {} ({}), but the capacity has {}; give a capacity for each, or drop a "
        "column with --column ignore=HEADER",
        counted(columns, "load column"), headers.substr(1),
        counted(vehicle.capacity.size(), "number"));
  }
}

void make_flexible(const ReadOptions& options, Problem& problem) {
  const double penalty = non_negative("--penalty", options.penalty.value_or(paper_penalty));
  const double share = options.hurry.value_or(paper_hurry);
  if (std::isnan(share) || share < 0 || share > 1) fail("--hurry: {} is outside 0 to 1", share);
  for (Stop& stop : problem.stops) {
    stop.early_cost = stop.early_cost.value_or(penalty);
    stop.late_cost = stop.late_cost.value_or(penalty);
  }
  for (Vehicle& vehicle : problem.vehicles) vehicle.late_cost = vehicle.late_cost.value_or(penalty);
  if (share > 0) problem.travel.hurry = {{.of = LegPart::leg, .share = share, .cost = penalty}};
}

/// Nobody drives from a place to itself, so files put anything there: a huge number, or no road.
void clear_diagonal(Matrix& matrix) {
  std::vector<double> entries;
  for (std::size_t at = 0; at < matrix.size(); ++at) {
    if (matrix(at, at) <= 0) continue;
    if (entries.empty()) entries.assign(matrix.entries().begin(), matrix.entries().end());
    entries[at * (matrix.size() + 1)] = 0;
  }
  if (!entries.empty()) matrix = Matrix(matrix.size(), std::move(entries));
}

/// A skill typed into a cell as "Fridge" is the "fridge" that a vehicle has, and 1.0 is 1.
/// The same holds for kinds.
void respell_names(Problem& problem) {
  std::map<std::string, std::string> spellings;
  const auto respell = [&](std::string& name) {
    std::string key = lower(narrow(without_zero_decimals(name)));
    if (key.ends_with('.')) key.pop_back();
    name = spellings.emplace(key, name).first->second;
  };
  for (Vehicle& vehicle : problem.vehicles) std::ranges::for_each(vehicle.skills, respell);
  for (Stop& stop : problem.stops) std::ranges::for_each(stop.skills, respell);
  spellings.clear();
  for (auto& kinds : problem.apart) std::ranges::for_each(kinds, respell);
  for (Stop& stop : problem.stops) respell(stop.kind);
}

bool has_profile(const Vehicle& vehicle) {
  return vehicle.profile.has_value();
}

/// The flags for roads replace those of `travel` itself, which a vehicle with a profile ignores.
void check_road_flags(Draft& draft, bool roads_are_used) {
  const ReadOptions& options = draft.options;
  if (!options.speed && options.times.empty() && options.distances.empty()) return;
  if (!roads_are_used) {
    fail("--speed, --times and --distances are for vehicles without a profile, and there are none");
  }
  if (std::ranges::any_of(draft.problem.vehicles, has_profile)) {
    draft.notes.emplace_back("--speed, --times and --distances leave the profiles as they are");
  }
}

void drop_unused_rounding(Draft& draft) {
  Problem& problem = draft.problem;
  const bool straight_lines = problem.travel.geometry == Geometry::plane &&
                              std::ranges::any_of(problem.vehicles, [&](const Vehicle& vehicle) {
                                return !Roads(problem, vehicle).has_matrix();
                              });
  if (problem.travel.rounding == Rounding::none || straight_lines) return;
  if (has_straight_roads(problem)) return;  // A converted VRPB file.
  if (draft.options.round || draft.has_own_costs) {
    draft.notes.emplace_back("nothing is rounded: rounding is for distances from x and y");
  }
  problem.travel.rounding = Rounding::none;
}

void read_matrix_flags(Draft& draft) {
  const ReadOptions& options = draft.options;
  Travel& travel = draft.problem.travel;
  if (!options.times.empty()) {
    read_matrix_file(options.times, Measure::time, travel.distance, travel.time, draft);
  }
  if (!options.distances.empty()) {
    read_matrix_file(options.distances, Measure::distance, travel.distance, travel.time, draft);
  }
  if (draft.facts.depot_is_unknown) fail("{}", no_depot_error);
  const bool has_both = !travel.time.empty() && !travel.distance.empty();
  if (draft.facts.shared_rows && has_both &&
      !(draft.facts.has_csv_times && draft.facts.has_csv_distances)) {
    fail("the orders share the labelled rows of one matrix, so the other needs those labels too");
  }
  if (!options.date.empty() && !draft.facts.has_days) {
    fail("--date is only for sheets with dates; --column date=HEADER names their column");
  }
  if (options.time_unit && draft.facts.mappings.empty() && !draft.facts.has_csv_times) {
    fail("--time-unit is only for spreadsheets and CSV matrices of times");
  }
}

void apply_travel_flags(Draft& draft) {
  const ReadOptions& options = draft.options;
  Travel& travel = draft.problem.travel;
  const std::vector<Vehicle>& vehicles = draft.problem.vehicles;
  const bool roads_are_used = vehicles.empty() || !std::ranges::all_of(vehicles, has_profile);
  check_road_flags(draft, roads_are_used);
  const bool had_distances = !travel.distance.empty();
  read_matrix_flags(draft);
  if (options.roads) fetch_roads(draft);
  clear_diagonal(travel.time);
  clear_diagonal(travel.distance);
  for (Profile& profile : travel.profiles) {
    clear_diagonal(profile.time);
    clear_diagonal(profile.distance);
  }
  travel.speed = options.speed.value_or(travel.speed);
  travel.rounding = options.round.value_or(travel.rounding);

  // With latitudes a speed is in km/h, but over a matrix the model's is for a minute.
  const bool is_in_kmh =
      options.speed || (draft.has_speed && !had_distances && travel.time.empty());
  const Unit distance_unit = settle_distance_unit(draft);
  if (is_in_kmh && travel.geometry == Geometry::sphere && !travel.distance.empty()) {
    travel.speed /= minutes_per_hour * draft.facts.matrix_unit.value_or(kilometre_unit).size;
  }
  apply_fleet_speeds(distance_unit, draft);

  const bool has_speed = draft.has_speed || options.speed;
  const bool has_matrix = !travel.distance.empty() || !travel.time.empty();
  const bool great_circles = !has_matrix && travel.geometry == Geometry::sphere;
  if (great_circles && !has_speed && roads_are_used) {
    fail("latitudes and longitudes need a speed in km/h ({}) or road times ({})",
         draft.has_own_costs ? "travel.speed" : "--speed",
         draft.has_own_costs ? "travel.time or --osrm" : "--times or --osrm");
  }
  if (has_speed && !travel.time.empty()) {
    draft.notes.emplace_back("the speed is not used, since there is a matrix of times");
  }
  if (draft.has_spreadsheet && draft.problem.clock_times && travel.time.empty() && !great_circles &&
      roads_are_used && draft.speed_header.empty()) {
    draft.notes.push_back(fmt::format("a drive takes distance / {} minutes; --speed changes that",
                                      short_number(travel.speed)));
  }
  drop_unused_rounding(draft);
}

/// An error may come of a column that was taken for something else, so it shows the mapping.
template <class Work>
void with_mappings(const Draft& draft, const Work& work) {
  try {
    work();
  } catch (const InputError& error) {
    fail("{}", with_columns(error.what(), draft.facts.mappings));
  }
}

}  // namespace

bool has_demand(const Stop& stop) {
  return any_amount(stop.demand) || any_amount(stop.pickup);
}

bool has_loads(const Draft& draft) {
  return std::ranges::any_of(draft.problem.stops, has_demand) ||
         std::ranges::any_of(draft.problem.shipments, any_amount, &Shipment::load) ||
         std::ranges::any_of(draft.shipments, any_amount, &SheetShipment::load);
}

Vehicle& add_default_vehicle(Problem& problem) {
  const std::size_t count = std::clamp<std::size_t>(problem.stops.size(), 1, limits::vehicles);
  return problem.vehicles.emplace_back(Vehicle{.id = "vehicle", .count = static_cast<int>(count)});
}

void note_no_fleet_size(Draft& draft) {
  if (draft.options.vehicles || !draft.options.fleet.empty()) return;
  draft.has_open_fleet = true;
  draft.notes.emplace_back("no fleet size, so any number of vehicles; --vehicles sets one");
}

void require_capacity_flag(const Draft& draft) {
  if (!draft.options.capacity.empty() || !draft.options.fleet.empty()) return;
  if (has_loads(draft)) {
    fail("has demands but no vehicle capacity; give one with --capacity");
  }
}

void apply_options(Draft& draft) {
  const ReadOptions& options = draft.options;
  refuse_stray_flags(draft);
  if (!options.fleet.empty()) {
    read_further_file(options.fleet, Role::fleet, draft,
                      [&](std::string_view text) { read_fleet(text, draft); });
  }
  with_mappings(draft, [&] {
    apply_fleet_flags(draft);
    check_load_columns(draft);
    note_load_columns(draft);
    apply_travel_flags(draft);
  });
  with_mappings(draft, [&] {
    add_sheet_shipments(draft);
    add_sheet_relations(draft);
  });
  if (draft.has_spreadsheet || !options.fleet.empty()) respell_names(draft.problem);
  if (options.setup && !draft.has_spreadsheet && !draft.has_own_costs) {
    for (Stop& stop : draft.problem.stops) stop.setup = *options.setup;
  }
  if (draft.pickups_last) put_pickups_last(draft.problem);
  if (options.costs == CostModel::flexible) make_flexible(options, draft.problem);
  apply_sharing_flags(draft);
  draft.problem.objective = options.objective.value_or(draft.problem.objective);
}

void check_problem(Draft& draft) {
  draft.problem.load_names = draft.load_headers;
  with_mappings(draft, [&] { validate(draft.problem); });
}

}  // namespace flexvrp
