#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/io/read_problem.h"
#include "core/io/sheet/columns.h"
#include "core/io/workbook/grid.h"
#include "core/io/workbook/oddities.h"

namespace flexvrp {

/// A sheet as CSV text, for the readers of CSV files. Its lines have the numbers of its rows.
class Table {
 public:
  /// A matrix has its titles in the first column, wherever they were centred.
  enum class Titles : std::uint8_t { in_place, first_column };

  /// Throws InputError if the text would pass the limit.
  explicit Table(Grid grid, Titles titles = Titles::in_place);

  /// A cell without a value is a 0 here, so call one of the `require_values` first.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// Throws InputError for the first cell that has no value, such as #N/A.
  void require_values() const;
  /// The same for only the rows and columns that are read from a sheet of this kind.
  void require_values(SheetKind kind, const std::vector<std::string>& overrides) const;
  [[nodiscard]] std::vector<Oddity> oddities() const { return find_oddities(grid_, margin_); }
  /// Frees all but the text.
  void drop_cells() { grid_ = {}; }

 private:
  using Line = std::vector<const Grid::Cell*>;

  void measure();
  void write_lines(Titles titles);
  void write_line(const Line& line);
  void require_values(const Grid::Row& row, const std::function<bool(std::size_t)>& is_read) const;

  Grid grid_;
  std::size_t margin_ = 0;  ///< The empty columns left of the table.
  std::size_t width_ = 1;
  std::string text_;
};

/// Throws InputError if tables of so many bytes are above the limit.
void check_text_size(std::size_t bytes);

/// A message about a table, with "row 7" for each "line 7".
[[nodiscard]] std::string in_rows(std::string_view message);

/// Runs `work`, and makes any InputError that it throws name the sheet and speak of rows.
void within_sheet(const Worksheet& sheet, const std::function<void()>& work);

}  // namespace flexvrp
