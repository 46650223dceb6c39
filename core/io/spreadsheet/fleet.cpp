#include <algorithm>

#include "core/io/reading/formats.h"
#include "core/io/reading/ids.h"
#include "core/io/sheet/sheet.h"
#include "core/io/spreadsheet/common_columns.h"
#include "core/io/spreadsheet/fleet_review.h"
#include "core/io/spreadsheet/fleet_rules.h"
#include "core/io/spreadsheet/loads.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"
#include "core/io/vocabulary/fleet_columns.h"
#include "core/io/vocabulary/order_columns.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

void read_depots(const Sheet& sheet, const Ids& depots, Vehicle& vehicle) {
  const auto depot = [&](std::string_view field) {
    const std::string id = sheet.id(field, depots);
    if (parse_clock(id) && !depots.find(id)) {
      fail("{0} is a time, not a depot; if it is the shift's, give --column fleet.shift_{1}={2}",
           quote(id), field, quote(sheet.headers(field)[0]));
    }
    return DepotIndex(depots.at(id));
  };
  if (!sheet.text("start").empty()) vehicle.start = depot("start");
  vehicle.end = vehicle.start;
  if (sheet.text("end").empty()) return;
  if (is_one_of("none null open", fold(sheet.text("end"))) && !depots.find(sheet.text("end"))) {
    vehicle.end.reset();
  } else {
    vehicle.end = depot("end");
  }
}

Vehicle read_vehicle(Sheet& sheet, const Ids& depots, const Draft& draft) {
  const std::string place = sheet.row().place();
  Vehicle vehicle{.id = sheet.has("id")
                            ? sheet.id("id")
                            : fmt::format("vehicle {}", draft.problem.vehicles.size() + 1),
                  .latest_departure = sheet.time("latest_departure").value_or(infinity),
                  .late_cost = sheet.price_of_time("late_cost"),
                  .fixed_cost = sheet.amount("fixed_cost").value_or(0),
                  .distance_cost = sheet.amount("distance_cost").value_or(1),
                  .duration_cost = sheet.price_of_time("duration_cost").value_or(0) +
                                   sheet.price_of_time("hourly_cost").value_or(0),
                  .max_distance = as_bound(sheet.amount("max_distance").value_or(infinity)),
                  .skills = sheet.skills("skills")};
  const double count = sheet.amount("count").value_or(1);
  const std::vector<Window> shifts = sheet.windows("shift_start", "shift_end", "shift");
  within(place, [&] {
    if (vehicle.id.empty()) fail("has no id");
    if (shifts.size() > 1) fail("has several shifts; give each a row of its own");
    vehicle.count = whole_number(count, limits::vehicles);
    read_depots(sheet, depots, vehicle);
  });
  if (vehicle.start.value < draft.depot_hours.size()) {
    vehicle.shift.open = draft.depot_hours[vehicle.start.value].open;
  }
  if (vehicle.end && vehicle.end->value < draft.depot_hours.size()) {
    vehicle.shift.close = draft.depot_hours[vehicle.end->value].close;
  }
  if (!shifts.empty()) {
    const Window hours = vehicle.shift;
    vehicle.shift = {std::max(hours.open, shifts[0].open), std::min(hours.close, shifts[0].close)};
    if (vehicle.shift.close < vehicle.shift.open) fail("{}: the depot is closed all shift", place);
  }
  return vehicle;
}

bool is_available(const Sheet& sheet) {
  const auto says_yes = [&](std::string_view field) {
    const std::string_view cell = sheet.text(field);
    const auto meaning = [](std::string_view text) {
      return yes_or_no(text) ? yes_or_no(text) : is_on_duty(text);
    };
    if (const std::optional<bool> said = meaning(cell)) return *said;
    if (!means_nothing(cell)) fail("{}: {} is neither yes nor no", sheet.place(field), quote(cell));
    // An empty cell is the opposite of what a column of ticks has.
    const std::vector<std::string>& cells =
        sheet.columns().survey(sheet.columns().of(field)[0]).cells;
    const bool only_ticks = !cells.empty() && std::ranges::all_of(cells, [&](const auto& each) {
      return yes_or_no(each).value_or(false);
    });
    return field == "available" && !only_ticks;
  };
  return (!sheet.has("available") || says_yes("available")) &&
         (!sheet.has("unavailable") || !says_yes("unavailable"));
}

void note_facts(const Sheet& sheet, Draft& draft) {
  SheetFacts& facts = draft.facts;
  const auto header = [&](std::string_view field) {
    return sheet.has(field) ? sheet.headers(field)[0] : "";
  };
  draft.speed_header = header("speed");
  facts.range_header = header("max_distance");
  facts.distance_cost_header = header("distance_cost");
  facts.prices_time = sheet.has("hourly_cost") ||
                      Header(header("duration_cost")).unit(Quantity::time) ||
                      Header(draft.speed_header).unit(Quantity::speed);
  facts.mappings.emplace_back(sheet.columns().lists()).title = "the fleet's columns";
}

void add_vehicles(Sheet& sheet, Draft& draft) {
  Problem& problem = draft.problem;
  note_columns(sheet, fleet_sheet, draft);
  if (!sheet.has("capacity") && draft.options.capacity.empty() && has_loads(draft)) {
    fail(
        "has no capacity; name its column with --column fleet.capacity=HEADER, or give --capacity");
  }
  if (draft.options.capacity.empty()) drop_spare_loads(sheet.headers("capacity"), draft);
  const std::vector<LoadPair> loads = pair_capacities(sheet.headers("capacity"), draft);
  const Ids depots = Ids::of_depots(problem);
  problem.vehicles.clear();
  draft.fleet_speeds.clear();
  std::size_t unavailable = 0;
  while (sheet.next()) {
    if (!is_available(sheet)) {
      ++unavailable;
      continue;
    }
    if (problem.vehicles.size() == limits::vehicle_types) {
      fail("{}: is above the limit of {} vehicle types", sheet.row().place(),
           limits::vehicle_types);
    }
    Vehicle vehicle = read_vehicle(sheet, depots, draft);
    read_fleet_rules(sheet, depots, vehicle, draft);
    const std::vector<double> capacities = sheet.amounts("capacity", infinity);
    if (!capacities.empty() && std::ranges::min(capacities) == infinity) {
      fail("{}: {} has no capacity", sheet.row().place(), quote(vehicle.id));
    }
    for (const LoadPair& load : loads)
      vehicle.capacity.push_back(as_bound(load.convert(capacities[load.position])));
    problem.vehicles.push_back(std::move(vehicle));
  }
  if (problem.vehicles.empty())
    fail("has no {}", unavailable > 0 ? "vehicle that is available" : "rows below its header");
  if (unavailable > 0)
    draft.notes.push_back(counted(unavailable, "row") + " left out as not available");
  note_facts(sheet, draft);
  note_rows(sheet, draft);
  add_fleet_rule_notes(sheet, draft);
}

}  // namespace

bool looks_like_fleet(std::string_view text, const ReadOptions& options) {
  const CsvReader reader(text);
  const std::size_t fit = Columns::best_fit(reader, fleet_sheet, options.columns);
  return fit > 1 && fit > Columns::best_fit(reader, order_sheet, options.columns);
}

void read_fleet(std::string_view text, Draft& draft) {
  Sheet sheet(
      text, fleet_sheet, draft.options.columns,
      [&](Guesses& guesses) { review_fleet_columns(guesses, draft); }, time_settings(draft));
  try {
    add_vehicles(sheet, draft);
  } catch (const InputError& error) {
    fail("{}", with_columns(error.what(), {sheet.columns().lists()}));
  }
}

}  // namespace flexvrp
