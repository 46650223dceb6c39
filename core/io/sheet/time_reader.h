#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/sheet/calendar.h"
#include "core/io/sheet/columns.h"
#include "core/io/sheet/numbers.h"
#include "core/io/sheet/time_column.h"

namespace flexvrp {

/// What flags, and the sheets before it, say of a sheet's times.
struct TimeSettings {
  std::optional<TimeUnit> plain_unit;  ///< For the numbers in columns that name none.
  std::string date;                    ///< The day whose rows are read; empty for all.
  std::optional<int> offset;           ///< From UTC, of the clock that times are brought to.
};

/// Reads the times and durations of one sheet as minutes. Throws InputError with the cause.
class TimeReader {
 public:
  TimeReader(const Columns& columns, const Calendar& calendar, const CsvReader& body,
             const TimeSettings& settings);

  [[nodiscard]] double time(std::string_view cell, std::size_t column, const CsvRow& row,
                            NumberReader& numbers);
  /// The same for the end of a window.
  [[nodiscard]] double closing_time(std::string_view cell, std::size_t column, const CsvRow& row,
                                    NumberReader& numbers);
  [[nodiscard]] double duration(std::string_view cell, std::size_t column, NumberReader& numbers);

  [[nodiscard]] bool has_clock_times() const { return !first_clock_time_.empty(); }
  [[nodiscard]] bool has_local_times() const { return has_local_times_; }
  /// That of the settings, or else of the first time with one.
  [[nodiscard]] std::optional<int> offset() const { return offset_; }
  [[nodiscard]] const Doubts& doubts() const { return doubts_; }
  /// Those that held a number other than 0.
  [[nodiscard]] std::vector<TimeColumn> columns() const;

 private:
  [[nodiscard]] double plain(std::string_view cell, std::size_t column, NumberReader& numbers);
  [[nodiscard]] std::optional<double> clock_time(std::string_view cell, std::size_t column);
  void judge_dotted_hours(const Columns& columns);
  [[nodiscard]] bool writes_compact_clocks();

  std::vector<TimeColumn> columns_;
  std::vector<std::size_t> times_of_day_;  ///< The columns that could hold "0930".
  CsvReader body_;
  std::optional<TimeUnit> plain_unit_;
  std::optional<bool> compact_clocks_;
  std::string first_clock_time_;
  std::string first_plain_time_;
  std::optional<Day> first_day_;
  DateOrder order_;
  std::optional<int> offset_;
  bool has_local_times_ = false;
  bool has_decimal_hours_ = false;  ///< "12.25 h" is a quarter past twelve.
  Doubts doubts_;
};

}  // namespace flexvrp
