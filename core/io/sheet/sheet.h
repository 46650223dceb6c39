#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/reading/ids.h"
#include "core/io/sheet/columns.h"
#include "core/io/sheet/data_rows.h"
#include "core/io/sheet/numbers.h"
#include "core/io/sheet/time_reader.h"
#include "core/model/problem.h"

namespace flexvrp {

/// Walks the rows below a header, and reads the current row's cells by field. A cell that is
/// empty, or whose column is missing, is absent. Errors name the line and the column.
class Sheet {
 public:
  Sheet(std::string_view text, SheetKind kind, const std::vector<std::string>& overrides,
        const Review& review = {}, const TimeSettings& times = {});
  Sheet(const Sheet&) = delete;
  Sheet(Sheet&&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  Sheet& operator=(Sheet&&) = delete;
  ~Sheet() = default;

  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] bool has(std::string_view field) const { return !columns_.of(field).empty(); }
  /// Each with its unit, wherever the sheet gives that.
  [[nodiscard]] std::vector<std::string> headers(std::string_view field) const;

  /// Moves to the next row of data; false at the end.
  bool next() { return rows_.next(row_); }
  [[nodiscard]] const CsvRow& row() const { return row_; }
  [[nodiscard]] const DataRows& rows() const { return rows_; }
  [[nodiscard]] const Calendar& calendar() const { return calendar_; }
  [[nodiscard]] const TimeReader& times() const { return times_; }

  /// `nth` chooses among a field's numbered columns.
  [[nodiscard]] std::string_view text(std::string_view field, std::size_t nth = 0) const;
  [[nodiscard]] bool is_filled(std::string_view field) const { return !means_nothing(text(field)); }
  /// The line and the column, for an error.
  [[nodiscard]] std::string place(std::string_view field, std::size_t nth = 0) const;
  [[nodiscard]] std::string id_in(std::size_t column) const;
  /// Without what a spreadsheet adds, such as the decimals of "10.0".
  [[nodiscard]] std::string id(std::string_view field) const;
  /// The same, unless the cell is a known id as it stands.
  [[nodiscard]] std::string id(std::string_view field, const Ids& known) const;
  [[nodiscard]] std::vector<std::string> skills(std::string_view field) const;
  /// Not negative.
  [[nodiscard]] std::optional<double> amount(std::string_view field);
  [[nodiscard]] std::optional<double> amount_in(std::size_t column);
  /// For a minute, whatever time the header names.
  [[nodiscard]] std::optional<double> price_of_time(std::string_view field);
  [[nodiscard]] std::optional<int> whole(std::string_view field, std::size_t limit);
  /// One for each of the field's columns.
  [[nodiscard]] std::vector<double> amounts(std::string_view field, double if_empty);
  [[nodiscard]] std::optional<double> duration(std::string_view field, std::size_t nth = 0);
  [[nodiscard]] std::optional<double> time(std::string_view field);
  /// From the fields x and y, or lat and lon, each after the prefix, or from a cell with both.
  [[nodiscard]] std::optional<Point> position(Geometry geometry, const std::string& prefix = "");
  /// From pairs of columns, and from a column of ranges such as "8:00-10:00; 14:00-16:00".
  /// Where a row has both, both must hold. From all numbered columns, or from `only` one of each
  /// field.
  [[nodiscard]] std::vector<Window> windows(std::string_view open, std::string_view close,
                                            std::string_view ranges,
                                            std::optional<std::size_t> only = {});

  [[nodiscard]] bool has_clock_times() const { return times_.has_clock_times(); }
  [[nodiscard]] const Doubts& doubts() const { return doubts_; }

 private:
  [[nodiscard]] std::string place(std::size_t column) const;
  template <class Parse>
  std::optional<double> read(std::size_t column, const Parse& parse);
  [[nodiscard]] std::size_t column_of(std::string_view field, std::size_t nth = 0) const;

  [[nodiscard]] std::optional<double> time_in(std::size_t column);
  [[nodiscard]] double parse_amount(std::string_view cell, std::size_t column);
  [[nodiscard]] std::optional<Point> joined_position() const;
  [[nodiscard]] std::vector<Window> in_both(const std::vector<Window>& hours,
                                            const std::vector<Window>& slots,
                                            std::size_t slot_column);
  void doubt_once(Doubt::Kind kind, std::string text);
  void check_half_of_day(std::size_t open, std::size_t close);

  CsvReader reader_;
  Columns columns_;
  NumberReader numbers_;
  Calendar calendar_;
  DataRows rows_;
  TimeReader times_;
  CsvRow row_;
  std::map<std::pair<std::size_t, std::string>, double> factors_;  ///< By column and a cell's unit.
  std::map<std::size_t, double> minutes_per_price_;                ///< By column.
  Doubts doubts_;
};

}  // namespace flexvrp
