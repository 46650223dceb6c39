#include "core/io/sheet/calendar.h"

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>

#include "core/io/vocabulary/cell_meaning.h"
#include "core/io/vocabulary/cell_words.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// The cell up to its time.
std::string_view date_part(std::string_view cell, const Stamp& stamp) {
  if (stamp.time.empty() || !stamp.has_date()) return cell;
  return cell.substr(0, static_cast<std::size_t>(stamp.time.data() - cell.data()) - 1);
}

}  // namespace

Calendar::Calendar(const Columns& columns, const CsvReader& body, std::string wanted)
    : columns_(columns.of("date")),
      has_date_column_(!columns_.empty()),
      wanted_(std::move(wanted)) {
  for (std::size_t column = 0; column < columns.header().cells.size(); ++column) {
    const bool holds_times = columns.is_read(column) && columns.match(column).kind != nullptr &&
                             columns.match(column).kind->cells == Cells::times;
    if (holds_times && columns.survey(column).has_dates) columns_.push_back(column);
  }
  if (columns_.empty()) return;
  column_name_ = columns.name(columns_[0]);
  const Stamp flag(wanted_);
  if (flag.days[0] == flag.days[1]) wanted_day_ = flag.days[0];
  wanted_weekday_ =
      wanted_day_ ? weekday_of(*wanted_day_) : list_with(cell_words::weekdays, wanted_);

  std::set<std::string, std::less<>> spellings;
  CsvReader reader = body;
  for (CsvRow row; reader.next(row);) {
    if (row.cells != columns.header().cells && !is_undated(row)) spellings.emplace(day_text(row));
  }
  std::vector<Stamp> stamps(spellings.begin(), spellings.end());
  for (const std::size_t column : columns_) {
    for (const std::string& cell : columns.survey(column).cells) stamps.emplace_back(cell);
  }
  choose_order(stamps);
  std::set<std::string> seen;
  bool keeps_any = spellings.empty();
  for (const std::string& spelling : spellings) {
    const std::optional<Day> day = Stamp(spelling).day(order_);
    if (seen.insert(day ? iso_date(*day) : fold(spelling)).second) days_.push_back(spelling);
    if (!wanted_.empty() && !is_wanted(spelling)) continue;
    keeps_any = true;
    if (day) first_day_ = std::min(*day, first_day_.value_or(*day));
  }
  if (!keeps_any) fail("--date: no row is for {}; {}", quote(wanted_), describe());
}

/// The order in which all are dates. Of two, the one that has the wanted day, or else the one that
/// puts the days closer together.
void Calendar::choose_order(const std::vector<Stamp>& stamps) {
  const auto badness = [&](DateOrder order) {
    std::size_t unread = 0;
    bool lacks_wanted = true;
    Day least = std::numeric_limits<Day>::max() / 2;
    Day most = -least;
    for (const Stamp& stamp : stamps) {
      const std::optional<Day> day = stamp.day(order);
      unread += day ? 0 : 1;
      if (!day) continue;
      lacks_wanted = lacks_wanted && day != wanted_day_;
      least = std::min(least, *day);
      most = std::max(most, *day);
    }
    return std::tuple(unread, lacks_wanted, most - least);
  };
  order_ = std::ranges::min({DateOrder::day_first, DateOrder::month_first}, {}, badness);
}

std::string_view Calendar::day_text(const CsvRow& row) const {
  for (const std::size_t column : columns_) {
    const std::string_view cell = row.cell(column);
    if (means_nothing(cell)) continue;
    const Stamp stamp(cell);
    if (stamp.has_date() || (has_date_column_ && column == columns_[0]))
      return date_part(cell, stamp);
  }
  return {};
}

bool Calendar::is_wanted(std::string_view day) const {
  if (fold(day) == fold(wanted_)) return true;
  if (const std::optional<Day> date = Stamp(day).day(order_)) {
    return wanted_day_ ? date == wanted_day_ : weekday_of(*date) == wanted_weekday_;
  }
  if (!wanted_weekday_) return false;  // The days are names, such as "Day 1".
  bool is_listed = false;
  for (const std::string_view part : split(day, ",;/+ ")) {
    const std::optional<std::size_t> weekday = list_with(cell_words::weekdays, part);
    if (!weekday) {
      fail(
          "--date: column {}: {} is no date or weekday; write it as 2030-01-31, or give --date as "
          "the sheet spells it",
          quote(column_name_), quote(day));
    }
    is_listed = is_listed || weekday == wanted_weekday_;
  }
  return is_listed;
}

bool Calendar::keeps(const CsvRow& row) const {
  if (wanted_.empty()) return true;
  const std::string_view day = day_text(row);
  return day.empty() || is_wanted(day);
}

std::string Calendar::describe() const {
  return fmt::format("column {} has {}", quote(column_name_), few_cells(days_));
}

}  // namespace flexvrp
