#pragma once

#include <algorithm>

#include "core/io/native/record.h"
#include "core/io/reading/formats.h"

// The problem file. Each key has one line here, in the order in which it is written. The reader,
// the writer and the JSON schema all follow it. A cluster stores and sends problems in this form.

namespace flexvrp::forms {

inline constexpr Presence required = Presence::required;
inline constexpr Presence written = Presence::written;
inline constexpr ListOf windows{Interval{}};

inline constexpr ListOf cost_function{Record{
    Layout::one_line,
    Key{"from", &Piece::from, Time{}},
    Key{"to", &Piece::to, Time{}},
    Key{"cost", &Piece::cost, Number{}},
    Key{"slope", &Piece::slope, Number{}},
}};

constexpr auto tiers(auto part) {
  return ListOf{Record{
      Layout::one_line,
      part,
      Key{"share", &HurryTier::share, Number{}, required},
      Key{"cost", &HurryTier::cost, Number{}, required},
  }};
}

inline constexpr Record depot{
    Layout::one_line,
    Key{"id", &Depot::id, Text{}, required},
    Position{},
    Key{"place", &Depot::place, Whole{}},
};

inline constexpr Record usual{
    Layout::one_line,
    Key{"vehicles", &Usual::vehicles, Texts{}, required},
    Key{"cost", &Usual::cost, Number{}, required},
};

inline constexpr Record stop{
    Layout::one_line,
    Key{"id", &Stop::id, Text{}, required},
    Position{},
    Key{"place", &Stop::place, Whole{}},
    Key{"demand", &Stop::demand, Load{}},
    Key{"pickup", &Stop::pickup, Load{}},
    Key{"split", &Stop::split, Whole{limits::parts}},
    Key{"release", &Stop::release, Time{}},
    Key{"setup", &Stop::setup, Number{}},
    Key{"service", &Stop::service, Number{}},
    Key{"windows", &Stop::windows, windows},
    Key{"early_cost", &Stop::early_cost, Number{}},
    Key{"late_cost", &Stop::late_cost, Number{}},
    Key{"start_cost", &Stop::start_cost, cost_function},
    Key{"hurry", &Stop::hurry, tiers(OfService{})},
    Key{"skills", &Stop::skills, Texts{}},
    Key{"kind", &Stop::kind, Text{}},
    Key{"usual", &Stop::usual, usual},
    Key{"skip_cost", &Stop::skip_cost, Number{}},
    Key{"priority", &Stop::priority, Whole{limits::priority}},
};

inline constexpr Record shipment{
    Layout::one_line,
    Key{"pickup", &Shipment::pickup, Reference{}, required},
    Key{"delivery", &Shipment::delivery, Reference{}, required},
    Key{"load", &Shipment::load, Load{}},
    Key{"skip_cost", &Shipment::skip_cost, Number{}},
    Key{"max_ride", &Shipment::max_ride, Bound{}},
};

inline constexpr ListOf group_of_stops{Reference{}, Layout::one_line, limits::group_stops};

inline constexpr Record alternatives{
    Layout::one_line,
    Key{"stops", &Alternatives::stops, group_of_stops, required},
    Key{"skip_cost", &Alternatives::skip_cost, Number{}},
};

inline constexpr Record relation{
    Layout::one_line,
    Key{"stops", &Relation::stops, group_of_stops, required},
    Key{"order", &Relation::order, Choice{relation_order_names}},
    Key{"vehicle", &Relation::vehicle, Text{}},
    Key{"at", &Relation::at, Choice{route_end_names}},
};

inline constexpr Record balance{
    Layout::one_line,
    Key{"of", &Balance::of, Choice{balance_of_names}, written},
    Key{"cost", &Balance::cost, Number{}, required},
    Key{"over", &Balance::over, Choice{balance_over_names}},
};

inline constexpr Record overtime{
    Layout::one_line,
    Key{"after", &Overtime::after, Number{}, required},
    Key{"cost", &Overtime::cost, Number{}, required},
};

inline constexpr Record rest{
    Layout::one_line,
    Key{"duration", &Break::duration, Number{}, required},
    Key{"windows", &Break::windows, windows},
    Key{"always", &Break::always, Boolean{}},
    Key{"due_after", &Break::due_after, Bound{}},
};

/// The default of `due_after` depends on the vehicle's shift, and on how the times are written.
struct Breaks {
  static constexpr std::string_view names = "breaks";

  static void read(const Field& outer, Vehicle& vehicle, Reading& reading) {
    key.read(outer, vehicle, reading);
    if (vehicle.breaks.empty()) return;
    const std::vector<Field> fields = outer[names].items();
    for (std::size_t at = 0; at < fields.size(); ++at) {
      Break& each = vehicle.breaks[at];
      const bool is_on_clock =
          Interval::has_clock_time(outer["shift"]) ||
          std::ranges::any_of(fields[at]["windows"].items(), Interval::has_clock_time);
      if (is_on_clock && !each.always && !each.due_after) each.due_after = usual_due_after;
    }
  }

  static void write(JsonWriter& json, const Vehicle& vehicle, const Problem& problem) {
    Vehicle spelled_out{.breaks = vehicle.breaks};
    for (Break& each : spelled_out.breaks) {
      if (each.always && !each.due_after) continue;
      // JSON has no infinity, and null would stand for the default.
      each.due_after = std::min(longest_day_without(each, vehicle), limits::magnitude);
    }
    key.write(json, spelled_out, problem);
  }

  static constexpr Key key{names, &Vehicle::breaks, ListOf{rest}};
};

inline constexpr Record reloads{
    Layout::one_line,
    Key{"at", &Reloads::at, ListOf{Reference{}}, required},
    Key{"service", &Reloads::service, Number{}},
    Key{"max", &Reloads::max, Whole{}},
};

inline constexpr Record vehicle{
    Layout::one_line,
    Key{"id", &Vehicle::id, Text{}, required},
    Key{"count", &Vehicle::count, Whole{limits::vehicles}, written},
    RouteEnds{},
    Key{"capacity", &Vehicle::capacity, Capacity{}},
    Key{"shift", &Vehicle::shift, Interval{}},
    Key{"latest_departure", &Vehicle::latest_departure, Time{}},
    Key{"late_cost", &Vehicle::late_cost, Number{}},
    Key{"return_cost", &Vehicle::return_cost, cost_function},
    Key{"fixed_cost", &Vehicle::fixed_cost, Number{}},
    Key{"distance_cost", &Vehicle::distance_cost, Number{}},
    Key{"duration_cost", &Vehicle::duration_cost, Number{}},
    Key{"max_distance", &Vehicle::max_distance, Bound{}},
    Key{"skills", &Vehicle::skills, Texts{}},
    Key{"max_duration", &Vehicle::max_duration, Bound{}},
    Key{"overtime", &Vehicle::overtime, overtime},
    Key{"max_stops", &Vehicle::max_stops, Whole{}},
    Key{"max_drive", &Vehicle::max_drive, Bound{}},
    Key{"profile", &Vehicle::profile, Reference{}},
    Key{"odometer", &Vehicle::odometer, Reference{}},
    Key{"speed_factor", &Vehicle::speed_factor, Number{}},
    Breaks{},
    Key{"reloads", &Vehicle::reloads, reloads},
    Key{"share", &Vehicle::share, Number{}},
};

inline constexpr Record leg{
    Layout::one_line,
    Key{"from", &LegCost::from, Reference{}, required},
    Key{"to", &LegCost::to, Reference{}, required},
    Key{"cost", &LegCost::cost, cost_function, required},
};

inline constexpr Record profile{Layout::lines, Speed{}, Matrices{}};

inline constexpr Record travel{
    Layout::lines,
    Speed{},
    Key{"round", &Travel::rounding, Choice{rounding_names}},
    Key{"hurry", &Travel::hurry, tiers(Key{"of", &HurryTier::of, Choice{leg_part_names}, written})},
    Key{"waiting_cost", &Travel::waiting_cost, Number{}},
    Key{"legs", &Travel::legs, ListOf{leg, Layout::lines}},
    Matrices{},
    Key{"profiles", &Travel::profiles, Named{profile, limits::profiles}},
};

inline constexpr Record weights{
    Layout::one_line,
    Key{"distance", &Weights::distance, Number{}, written},
    Key{"window", &Weights::window, Number{}, written},
    Key{"travel_time", &Weights::travel_time, Number{}, written},
    Key{"excess_load", &Weights::excess_load, Number{}},
};

/// The lists that refer to each other, and so are read in another order than they are written.
struct Lists {
  static constexpr std::string_view names = "depots vehicles stops shipments travel";

  static void read(const Field& root, Problem& problem, Reading& reading) {
    if (root["depots"]) depots.read(root["depots"], problem.depots, reading);
    if (problem.depots.empty()) root["depots"].refuse("at least one is needed");
    if (!root["stops"]) {
      root["stops"].refuse("is missing; expected a list, or the name of a CSV file or a workbook");
    }
    read_list_or_sheet(root["stops"], stops, problem.stops, Role::orders, reading);
    shipments.read(root, problem, reading);
    if (root["travel"]) travel.read(root["travel"], problem.travel, reading);
    read_list_or_sheet(root["vehicles"], vehicles, problem.vehicles, Role::fleet, reading);
  }

  static void write(JsonWriter& json, const Problem& problem, const Problem& /*same*/) {
    depots.write(json.key("depots"), problem.depots, problem);
    vehicles.write(json.key("vehicles"), problem.vehicles, problem);
    stops.write(json.key("stops"), problem.stops, problem);
    shipments.write(json, problem, problem);
    travel.write(json.key("travel"), problem.travel, problem);
  }

  static constexpr ListOf depots{depot, Layout::lines, limits::depots};
  static constexpr ListOf vehicles{vehicle, Layout::lines, limits::vehicle_types};
  static constexpr ListOf stops{stop, Layout::lines, limits::stops};
  static constexpr Key shipments{"shipments", &Problem::shipments,
                                 ListOf{shipment, Layout::lines, limits::stops}};

 private:
  static void read_list_or_sheet(const Field& field, const auto& form, auto& list, Role role,
                                 Reading& reading) {
    const auto read_sheet = role == Role::fleet ? read_fleet : read_orders;
    Draft& draft = *reading.draft;
    if (field.is(JsonKind::string)) {
      within(field.place(), [&] {
        read_further_file(draft.beside(field.text()), role, draft,
                          [&](std::string_view text) { read_sheet(text, draft); });
      });
    } else if (field) {
      form.read(field, list, reading);
    }
  }
};

/// What a file says of itself. The version is checked before any other key.
struct Preamble {
  static constexpr std::string_view names = "version $schema";

  static void read(const Field& /*root*/, Problem& /*problem*/, Reading& /*reading*/) {}
  static void write(JsonWriter& json, const Problem& /*problem*/, const Problem& /*same*/) {
    json.field("version", format_version);
  }
};

inline constexpr Record problem_file{
    Layout::lines,
    Preamble{},
    Key{"name", &Problem::name, Text{}, written},
    Key{"objective", &Problem::objective, Choice{objective_names}},
    Key{"clock_times", &Problem::clock_times, Boolean{}},
    Key{"apart", &Problem::apart,
        ListOf<ListOf<Text>>{ListOf{Text{}}}},  // A sheet of stops needs it first.
    Lists{},
    Key{"alternatives", &Problem::alternatives, ListOf{alternatives, Layout::lines, limits::stops}},
    Key{"relations", &Problem::relations, ListOf{relation, Layout::lines, limits::related_stops}},
    Key{"balance", &Problem::balance, balance},
    Key{"weights", &Problem::weights, weights, written},
};

}  // namespace flexvrp::forms
