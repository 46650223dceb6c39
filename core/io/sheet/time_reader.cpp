#include "core/io/sheet/time_reader.h"

#include <algorithm>

#include "core/io/sheet/clock.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// "1.5 h", "90 sec" or "1 h 30 min". Absent unless each number has a unit of time.
std::optional<double> spelled_duration(std::string_view written, NumberReader& numbers) {
  const std::string latin =
      std::ranges::all_of(written, is_ascii) ? std::string(written) : with_latin_units(written);
  std::string_view cell = latin;
  double total = 0;
  while (!cell.empty()) {
    const auto [number, rest] = split_unit(cell);
    const auto end = static_cast<std::size_t>(std::ranges::find_if(rest, is_digit) - rest.begin());
    const Header word(rest.substr(0, end));
    const std::optional<Unit> unit = word.unit(Quantity::time);
    if (!unit || !word.is_only_units()) return std::nullopt;
    total += in_minutes(non_negative("the value", numbers.read(number)), unit->size);
    cell = rest.substr(end);
  }
  return total;
}

/// The "25" of "12.25 h", which may be minutes or hundredths. Empty for any other text.
std::string_view dotted_fraction(std::string_view time) {
  const auto [number, unit] = split_unit(time);
  const std::size_t mark = number.find_first_of(".,");
  if (mark == std::string_view::npos || !is_one_of("h hs hrs", lower(unit))) return {};
  return number.substr(mark + 1);
}

/// "Start hour" may stand over 0930 as well as over 9.5.
bool may_be_clock(std::optional<double> unit) {
  return !unit || unit == minutes_per_hour;
}

}  // namespace

TimeReader::TimeReader(const Columns& columns, const Calendar& calendar, const CsvReader& body,
                       const TimeSettings& settings)
    : columns_(columns.header().cells.size()),
      body_(body),
      plain_unit_(settings.plain_unit),
      first_day_(calendar.first_day()),
      order_(calendar.order()),
      offset_(settings.offset) {
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (!columns.is_read(column)) continue;
    const std::string& caption = columns.caption(column);
    const ColumnKind* kind = columns.match(column).kind;
    const bool ranges = kind != nullptr && kind->cells == Cells::ranges;
    TimeColumn& own = columns_[column];
    own.name = quote(caption);
    own.is_time_of_day = ranges || (kind != nullptr && kind->cells == Cells::times);
    // In "Opening hours" and "Horas", the word is no unit.
    const Header header(caption);
    const std::optional<Unit> unit = header.unit(Quantity::time);
    const bool is_idiom = ranges && !contains(caption, "(") &&
                          (fold(caption).ends_with("hours") || header.is("time"));
    if (unit && !is_idiom) own.unit = unit->size;
    if (!own.is_time_of_day || !may_be_clock(own.unit)) continue;
    times_of_day_.push_back(column);
    if (contains(lower(caption), "hhmm")) compact_clocks_ = true;
  }
  judge_dotted_hours(columns);
}

/// One "8.5 h" or "8.75 h" shows that all are decimals, and one "8.30 h" or "8.15 h" that none is.
void TimeReader::judge_dotted_hours(const Columns& columns) {
  bool has_minutes = false;
  std::string unclear;
  for (const std::size_t column : times_of_day_) {
    for (const std::string& cell : columns.survey(column).cells) {
      const auto range =
          cell.size() > 1 && is_letter(cell.back()) ? find_range(cell) : std::nullopt;
      const auto [first, last] = range.value_or(std::pair(cell, cell));
      for (const std::string& time : {first, last}) {
        const std::string_view fraction = dotted_fraction(time);
        if (!all_digits(fraction) || fraction == "00") continue;
        if (fraction.size() != 2 || fraction >= "60") {
          has_decimal_hours_ = true;
        } else if (is_one_of("25 50", fraction)) {
          unclear = fmt::format("column {}: {}", columns_[column].name, quote(time));
        } else {
          has_minutes = true;
        }
      }
    }
  }
  if (has_decimal_hours_ || has_minutes || unclear.empty()) return;
  doubts_.push_back(
      {Doubt::Kind::time_unit,
       unclear +
           " is read as hours and minutes, but could be decimal hours; write it with a colon"});
}

/// One "0930" shows that "1200" is noon, unless some number cannot be a clock time.
bool TimeReader::writes_compact_clocks() {
  if (compact_clocks_) return *compact_clocks_;
  compact_clocks_ = false;
  bool padded = false;
  for (CsvRow row; body_.next(row);) {
    for (const std::size_t column : times_of_day_) {
      for (const std::string_view time : split(row.cell(column), " -,;|\n\u2013")) {
        if (parse_number(time).value_or(0) == 0) continue;
        if (!parse_compact_clock(time)) return false;
        padded = padded || is_padded_clock(time);
      }
    }
  }
  compact_clocks_ = padded;
  return padded;
}

std::optional<double> TimeReader::clock_time(std::string_view cell, std::size_t column) {
  if (has_decimal_hours_ && !dotted_fraction(cell).empty()) {
    const auto hours = parse_number(replace_all(split_unit(cell).first, ",", "."));
    if (hours) return non_negative("the time", *hours) * minutes_per_hour;
  }
  const Stamp stamp(cell);
  std::optional<double> time = parse_typed_clock(stamp.time);
  if (!time && may_be_clock(columns_[column].unit) && compact_clocks_ != false) {
    const std::optional<double> compact = parse_compact_clock(cell);
    if (compact && writes_compact_clocks()) time = compact;
  }
  if (!time) return std::nullopt;
  has_local_times_ = has_local_times_ || !stamp.offset;
  if (!offset_) offset_ = stamp.offset;
  if (stamp.offset && offset_) *time += *offset_ - *stamp.offset;
  if (const std::optional<Day> day = stamp.day(order_)) {
    if (!first_day_) first_day_ = day;
    *time += (*day - first_day_.value_or(*day)) * 24 * minutes_per_hour;
  }
  if (*time < 0) fail("{} is before the day that is planned", quote(cell));
  return time;
}

double TimeReader::plain(std::string_view cell, std::size_t column, NumberReader& numbers) {
  TimeColumn& own = columns_[column];
  const double value =
      non_negative(own.is_time_of_day ? "the time" : "the value", numbers.read(cell));
  own.add(value);
  return in_minutes(value, own.unit.value_or(minutes_in(plain_unit_)));
}

double TimeReader::duration(std::string_view cell, std::size_t column, NumberReader& numbers) {
  if (!all_digits(cell)) {
    if (const auto clock = parse_clock(cell)) return *clock;
    if (const auto spelled = spelled_duration(cell, numbers)) return *spelled;
  }
  return plain(cell, column, numbers);
}

double TimeReader::time(std::string_view cell, std::size_t column, const CsvRow& row,
                        NumberReader& numbers) {
  const std::optional<double> unit = columns_[column].unit;
  std::optional<double> time = clock_time(cell, column);
  if (time) {
    if (first_clock_time_.empty()) first_clock_time_ = quote(cell) + " on " + row.place();
  } else {
    if (contains(cell, ":")) fail("{} is not a clock time such as 08:30", quote(cell));
    time = spelled_duration(cell, numbers);
    if (time) return *time;
    time = plain(cell, column, numbers);
    if (*time != 0 && !unit && !plain_unit_ && first_plain_time_.empty()) {
      first_plain_time_ = quote(cell) + " on " + row.place();
    }
  }
  if (has_clock_times() && !first_plain_time_.empty()) {
    fail(
        "{} is a clock time, but {} could be hours or minutes; write all times one way, or give "
        "--time-unit",
        first_clock_time_, first_plain_time_);
  }
  return *time;
}

double TimeReader::closing_time(std::string_view cell, std::size_t column, const CsvRow& row,
                                NumberReader& numbers) {
  const double close = time(cell, column, row, numbers);
  return close == 0 && (cell == "0000" || !parse_number(cell)) ? as_closing(close) : close;
}

std::vector<TimeColumn> TimeReader::columns() const {
  std::vector<TimeColumn> used = columns_;
  std::erase_if(used, [](const TimeColumn& column) { return column.count == 0; });
  return used;
}

}  // namespace flexvrp
