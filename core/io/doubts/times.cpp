#include <algorithm>

#include "core/io/doubts/doubts.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

constexpr double hours_per_day = 24;
constexpr double minutes_per_week = 7 * hours_per_day * minutes_per_hour;
/// If even the shortest service takes this many minutes, they are more likely seconds.
constexpr double long_service = 120;

/// The columns whose numbers have no unit, or those among them that are times of day.
struct PlainTimes {
  PlainTimes(const Draft& draft, bool only_times_of_day) {
    std::vector<std::string> all;
    for (const TimeColumn& column : draft.facts.times) {
      if (column.unit || (only_times_of_day && !column.is_time_of_day)) continue;
      all.push_back(column.name);
      most = std::max(most, column.most);
      count += column.count;
      could_be_clocks = could_be_clocks && column.could_be_clocks;
    }
    names = join(all, ", ");
  }

  std::string names;
  double most = 0;
  std::size_t count = 0;
  bool could_be_clocks = true;
};

bool doubt_mixed_units(const PlainTimes& plain, Draft& draft) {
  for (const TimeColumn& column : draft.facts.times) {
    // Beside clock times, hours for a day's length and minutes for the rest are the custom.
    if (column.unit.value_or(1) == 1 || (column.unit > 1 && draft.problem.clock_times)) continue;
    draft.doubt(
        Doubt::Kind::time_unit,
        fmt::format("{} has a unit and is converted to minutes, but the plain numbers of {} have "
                    "none and are read as minutes; --time-unit says what they are",
                    column.name, plain.names));
    return true;
  }
  return false;
}

void doubt_times_of_day(Draft& draft) {
  const PlainTimes plain(draft, true);
  if (plain.count == 0) return;
  const bool in_minutes = counts_minutes(draft);
  if (plain.most <= hours_per_day) {
    const std::string note = fmt::format(
        "times are plain numbers in {}; if 8 means eight o'clock, write 8:00 or give --time-unit h",
        plain.names);
    if (in_minutes) {
      draft.doubt(Doubt::Kind::time_unit, note);
    } else {
      draft.notes.push_back(note);
    }
  } else if (plain.could_be_clocks && plain.count > 1 && (in_minutes || plain.count > 3)) {
    draft.doubt(
        Doubt::Kind::time_unit,
        fmt::format("the numbers of {0} are read as minutes; if 930 means half past nine, write "
                    "9:30 or 0930, and if not, give --time-unit min",
                    plain.names));
  } else if (in_minutes && plain.most > minutes_per_week) {
    draft.doubt(
        Doubt::Kind::time_unit,
        fmt::format("the numbers of {} are read as minutes, and reach {}; if they are seconds, "
                    "give --time-unit s",
                    plain.names, short_number(plain.most)));
  }
}

void doubt_services(Draft& draft) {
  const Problem& problem = draft.problem;
  if (!counts_minutes(draft) || PlainTimes(draft, false).count == PlainTimes(draft, true).count)
    return;
  double shortest = infinity;
  for (const Stop& stop : problem.stops) {
    if (stop.service > 0) shortest = std::min(shortest, stop.service);
  }
  const auto column = std::ranges::find_if(draft.facts.times, [&](const TimeColumn& each) {
    return !each.unit && !each.is_time_of_day && each.least == shortest;
  });
  if (shortest < long_service || shortest == infinity || column == draft.facts.times.end()) return;
  draft.doubt(
      Doubt::Kind::time_unit,
      fmt::format("{} is read as minutes, so the shortest service takes {}; if they are seconds, "
                  "give --time-unit s",
                  column->name, short_number(shortest)));
}

}  // namespace

void doubt_times(Draft& draft) {
  if (draft.facts.offset == 0 && draft.facts.has_local_times) {
    draft.doubt(Doubt::Kind::time_zone,
                "some times are in UTC and others name no zone, so those are taken as UTC too; "
                "write all times one way");
  }
  const PlainTimes plain(draft, false);
  if (plain.names.empty()) return;
  if (const std::optional<TimeUnit> unit = draft.options.time_unit) {
    if (unit == TimeUnit::minutes) return;
    draft.notes.push_back(
        fmt::format("--time-unit: the plain numbers of {}{} are converted from {} to minutes",
                    plain.names, draft.options.service ? ", --service" : "",
                    unit == TimeUnit::seconds ? "seconds" : "hours"));
    return;
  }
  if (doubt_mixed_units(plain, draft)) return;
  doubt_times_of_day(draft);
  doubt_services(draft);
}

}  // namespace flexvrp
