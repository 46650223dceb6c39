#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/sheet/columns.h"
#include "core/io/sheet/dates.h"

namespace flexvrp {

/// The day that each row of a sheet is for: by its column of dates, or else by its first time that
/// has a date. A row with neither is for any day.
class Calendar {
 public:
  /// `wanted` is the value of `--date`. Throws InputError if the sheet has days, but not that one.
  Calendar(const Columns& columns, const CsvReader& body, std::string wanted);

  [[nodiscard]] bool has_days() const { return !days_.empty(); }
  [[nodiscard]] bool is_undated(const CsvRow& row) const { return day_text(row).empty(); }
  /// Whether `--date` keeps the row.
  [[nodiscard]] bool keeps(const CsvRow& row) const;
  /// Whether rows are for different days, before `--date` chooses.
  [[nodiscard]] bool has_several_days() const { return days_.size() > 1; }
  /// The column and the first few days, for a message.
  [[nodiscard]] std::string describe() const;

  /// The earliest of the rows that are kept. Their times count from its midnight.
  [[nodiscard]] std::optional<Day> first_day() const { return first_day_; }
  [[nodiscard]] DateOrder order() const { return order_; }

 private:
  [[nodiscard]] std::string_view day_text(const CsvRow& row) const;
  [[nodiscard]] bool is_wanted(std::string_view day) const;
  void choose_order(const std::vector<Stamp>& stamps);

  std::vector<std::size_t> columns_;  ///< That of dates, if there is one, and then those of times.
  bool has_date_column_ = false;
  std::string column_name_;
  std::string wanted_;
  std::optional<Day> wanted_day_;
  std::optional<std::size_t> wanted_weekday_;
  DateOrder order_ = DateOrder::day_first;
  std::vector<std::string> days_;  ///< One spelling of each.
  std::optional<Day> first_day_;
};

}  // namespace flexvrp
