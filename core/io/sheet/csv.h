#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace flexvrp {

struct CsvRow {
  std::size_t line = 0;
  std::vector<std::string> cells;             ///< Trimmed, and without their quotes.
  std::map<std::size_t, std::string> padded;  ///< By column, the cells that trimming changed.
  /// The row as the file has it, if a quoted cell makes it run over several lines.
  std::string_view lines;

  /// Empty past the row's end.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
  /// With the spaces at its ends, which may tell two ids apart.
  [[nodiscard]] std::string_view untrimmed(std::size_t column) const {
    const auto found = padded.find(column);
    return found != padded.end() ? found->second : cell(column);
  }
  /// Up to the last cell that is not empty.
  [[nodiscard]] std::size_t width() const;
  [[nodiscard]] std::string place() const { return "line " + std::to_string(line); }
};

/// Walks the rows of a table whose cells are parted by commas, semicolons, tabs, bars or spaces.
/// Blank rows are passed over. The text must outlive it.
class CsvReader {
 public:
  explicit CsvReader(std::string_view text);

  /// False at the end. Throws InputError for a stray quote, or too large a row.
  bool next(CsvRow& row);
  /// Whether only blank rows are left.
  [[nodiscard]] bool is_at_end() const;
  [[nodiscard]] char separator() const { return separator_; }
  /// Whether nothing but spaces parts the first row.
  [[nodiscard]] bool has_one_column() const;
  /// From now on each row is one cell.
  void keep_lines_whole() { separator_ = '\0'; }

 private:
  std::string_view rest_;
  char separator_ = ',';
  std::size_t line_ = 1;
};

[[nodiscard]] std::string in_quotes(std::string_view text);
/// A cell for writing: quoted where needed, and never taken for a formula by a spreadsheet.
[[nodiscard]] std::string csv_text(std::string_view text);
/// With a byte-order mark if it is not ASCII, since Excel would take it for a code page.
[[nodiscard]] std::string for_excel(std::string table);
/// The text that csv_text() guarded against being a formula.
[[nodiscard]] std::string_view without_formula_guard(std::string_view cell);

}  // namespace flexvrp
