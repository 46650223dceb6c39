#include "core/io/spreadsheet/fleet_rules.h"

#include <algorithm>

#include "core/io/sheet/clock.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

constexpr double hours_per_day = 24;
/// No break is as long, so "12:00" under "Break" is when it starts.
constexpr double longest_break = 6 * minutes_per_hour;

std::optional<Overtime> read_overtime(Sheet& sheet) {
  const std::optional<double> after = sheet.duration("overtime_after");
  const std::optional<double> cost = sheet.price_of_time("overtime_cost");
  if (!after) {
    if (cost.value_or(0) == 0) return std::nullopt;
    fail("{}: has a price for overtime, but not after how long it starts", sheet.row().place());
  }
  if (!cost) fail("{}: has overtime, but no price for it", sheet.row().place());
  return Overtime{*after, *cost};
}

std::size_t break_columns(const Sheet& sheet) {
  std::size_t most = 0;
  for (const char* field : {"break_duration", "break_start", "break_end", "break_window"}) {
    const std::size_t columns = sheet.columns().of(field).size();
    if (most != 0 && columns != 0 && columns != most) {
      fail("{}: has {} breaks, so each needs the same columns", sheet.columns().header().place(),
           std::max(most, columns));
    }
    most = std::max(most, columns);
  }
  return most;
}

/// A break from one time to another, rather than one that may start between them.
Break filling(const std::vector<Window>& windows, const Sheet& sheet) {
  if (windows.size() > 1 || windows[0].close == infinity || windows[0].open == 0) {
    fail("{}: has a break with no length; add a column \"Break length\"", sheet.row().place());
  }
  return {.duration = windows[0].close - windows[0].open,
          .windows = {{windows[0].open, windows[0].open}}};
}

std::optional<Break> read_break(Sheet& sheet, std::size_t nth) {
  const std::string_view cell = sheet.text("break_duration", nth);
  if (!means_nothing(cell) && find_range(cell)) {
    return filling(sheet.windows("", "", "break_duration", nth), sheet);
  }
  const std::vector<Window> windows =
      sheet.windows("break_start", "break_end", "break_window", nth);
  const std::optional<double> duration = sheet.duration("break_duration", nth);
  if (!duration) {
    if (windows.empty()) return std::nullopt;
    if (!sheet.has("break_duration")) return filling(windows, sheet);
    fail("{}: is empty, but the break has a window", sheet.place("break_duration", nth));
  }
  if (contains(cell, ":") && *duration >= longest_break) {
    fail("{}: {} is a time of day, not a break's length; give a range such as 12:00-12:30",
         sheet.place("break_duration", nth), quote(cell));
  }
  if (*duration == 0) return std::nullopt;
  return Break{.duration = *duration, .windows = windows};
}

/// In a shift from 22:00 to 30:00, a break at 02:00 is that of the next morning.
void move_past_midnight(Break& rest, const Vehicle& vehicle) {
  constexpr double day = hours_per_day * minutes_per_hour;
  if (applies(rest, vehicle) || vehicle.shift.close == infinity ||
      earliest_start(rest, 0) + day > vehicle.shift.close) {
    return;
  }
  for (Window& window : rest.windows) window = {window.open + day, window.close + day};
}

/// A cell says yes or no, names depots, or under "Reloads" says how often.
struct ReloadCell {
  std::optional<bool> allowed;
  std::optional<int> max;
  std::vector<DepotIndex> at;
};

ReloadCell read_reload_cell(Sheet& sheet, std::string_view field, const Ids& depots) {
  const std::string_view cell = sheet.text(field);
  if (field == "reloads" && !cell.empty() && is_digit(cell[0])) {
    return {.allowed = true, .max = sheet.whole(field, limits::visits)};
  }
  if (const auto depot = depots.find(sheet.id(field, depots))) {
    return {.allowed = true, .at = {DepotIndex(*depot)}};
  }
  if (yes_or_no(cell) == false) return {.allowed = false};
  if (means_nothing(cell)) return {};
  ReloadCell read{.allowed = true};
  if (yes_or_no(cell) || is_one_of("any unlimited", lower(cell))) return read;
  for (const std::string_view id : split(cell, ",;|\n")) {
    read.at.emplace_back(within(sheet.place(field), [&] { return depots.at(id); }));
  }
  return read;
}

Reloads read_reloads(Sheet& sheet, const Ids& depots, DepotIndex start) {
  const ReloadCell where = read_reload_cell(sheet, "reload_at", depots);
  const ReloadCell often = read_reload_cell(sheet, "reloads", depots);
  const std::optional<double> service = sheet.duration("reload_time");
  std::optional<int> max = often.max;
  if (const std::optional<int> trips = sheet.whole("max_trips", limits::visits)) {
    if (*trips == 0) fail("{}: must be at least 1", sheet.place("max_trips"));
    max = std::min(max.value_or(*trips), *trips - 1);
  }
  const bool asked = where.allowed || often.allowed || max || service.value_or(0) > 0;
  if (!asked || max == 0 || where.allowed == false || often.allowed == false) return {};
  Reloads reloads{
      .at = where.at.empty() ? often.at : where.at, .service = service.value_or(0), .max = max};
  if (reloads.at.empty()) reloads.at = {start};
  return reloads;
}

ProfileIndex read_profile(const Sheet& sheet, Draft& draft) {
  std::vector<Profile>& known = draft.problem.travel.profiles;
  const Ids profiles = Ids::of_profiles(draft.problem);
  const std::string name = sheet.id("profile", profiles);
  if (!draft.options.roads || profiles.find(name)) {
    return ProfileIndex(within(sheet.place("profile"), [&] { return profiles.at(name); }));
  }
  known.push_back({.name = name});  // The server brings its roads.
  check_count(sheet.place("profile"), known.size(), limits::profiles);
  return ProfileIndex(known.size() - 1);
}

}  // namespace

void read_fleet_rules(Sheet& sheet, const Ids& depots, Vehicle& vehicle, Draft& draft) {
  vehicle.max_duration = as_bound(sheet.duration("max_duration").value_or(infinity));
  vehicle.overtime = read_overtime(sheet);
  vehicle.share = sheet.amount("share").value_or(1);
  vehicle.max_stops = sheet.whole("max_stops", std::numeric_limits<int>::max());
  vehicle.max_drive = as_bound(sheet.duration("max_drive").value_or(infinity));
  for (std::size_t nth = 0, breaks = break_columns(sheet); nth < breaks; ++nth) {
    std::optional<Break> rest = read_break(sheet, nth);
    if (!rest) continue;
    rest->due_after = as_bound(sheet.duration("break_due_after", nth).value_or(usual_due_after));
    if (sheet.has_clock_times()) move_past_midnight(*rest, vehicle);
    vehicle.breaks.push_back(*rest);
  }
  vehicle.reloads = read_reloads(sheet, depots, vehicle.start);
  if (sheet.is_filled("profile")) vehicle.profile = read_profile(sheet, draft);
  const auto above_zero = [&](std::string_view field) {
    const std::optional<double> value = sheet.amount(field);
    if (value == 0) fail("{}: must be above 0", sheet.place(field));
    return value;
  };
  vehicle.speed_factor = above_zero("speed_factor").value_or(1);
  draft.fleet_speeds.push_back(above_zero("speed"));
}

void add_fleet_rule_notes(const Sheet& sheet, Draft& draft) {
  const Problem& problem = draft.problem;
  if (!sheet.has("break_duration") && break_columns(sheet) > 0) {
    draft.notes.emplace_back("no column has a break's length, so each lasts its whole window");
  }
  if (!problem.clock_times) return;
  if (sheet.has("overtime_cost")) {
    const std::string header = sheet.headers("overtime_cost")[0];
    const std::string text =
        quote(header) + " is for a minute; \"Overtime per hour\" is for an hour";
    const auto dwarfs_wage = [](const Vehicle& vehicle) {
      constexpr double most_times = 10;
      return vehicle.overtime && vehicle.duration_cost > 0 &&
             vehicle.overtime->cost > most_times * vehicle.duration_cost;
    };
    if (!Header(header).unit(Quantity::time) && !Header(header).mentions("hourly")) {
      draft.notes.push_back(text);
      if (std::ranges::any_of(problem.vehicles, dwarfs_wage))
        draft.doubt(Doubt::Kind::time_unit, text, header);
    }
  }
  const auto could_be_hours = [](const Vehicle& vehicle) {
    const double paid_after = vehicle.overtime ? vehicle.overtime->after : 0;
    return std::min(vehicle.max_duration, vehicle.max_drive) <= hours_per_day ||
           (paid_after > 0 && paid_after <= hours_per_day);
  };
  if (std::ranges::any_of(problem.vehicles, could_be_hours)) {
    draft.doubt(
        Doubt::Kind::time_unit,
        "a working day is counted in minutes; if 8 means hours, write 8:00 or end the header in "
        "(h)");
  }
}

}  // namespace flexvrp
