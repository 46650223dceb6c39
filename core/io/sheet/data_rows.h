#pragma once

#include <string>
#include <vector>

#include "core/io/sheet/calendar.h"
#include "core/io/sheet/columns.h"

namespace flexvrp {

/// Walks the rows below a header, past remarks, totals and the rows of other days.
class DataRows {
 public:
  /// The columns and the calendar must outlive it.
  DataRows(const Columns& columns, const Calendar& calendar, const CsvReader& body)
      : columns_(&columns), calendar_(&calendar), body_(body), reader_(body) {}

  /// False at the end. Throws InputError for a row that is too long.
  bool next(CsvRow& row);
  /// Of the last row, from 1, counting those of other days.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::size_t other_days() const { return other_days_; }

  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  [[nodiscard]] const Doubts& doubts() const { return doubts_; }

 private:
  [[nodiscard]] bool is_filled(const CsvRow& row, std::string_view fields) const;
  [[nodiscard]] bool has_any(std::string_view fields) const;
  [[nodiscard]] bool is_totals(const CsvRow& row) const;
  [[nodiscard]] bool sums_the_loads(const CsvRow& row) const;
  [[nodiscard]] bool is_stray_remark(const CsvRow& row) const;
  void check_width(const CsvRow& row);
  void check_quotes(const CsvRow& row);

  const Columns* columns_;
  const Calendar* calendar_;
  CsvReader body_;
  CsvReader reader_;
  std::size_t number_ = 0;
  std::size_t other_days_ = 0;
  bool has_short_row_ = false;
  std::vector<std::string> notes_;
  Doubts doubts_;
};

}  // namespace flexvrp
