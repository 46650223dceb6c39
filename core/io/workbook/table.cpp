#include "core/io/workbook/table.h"

#include <algorithm>
#include <utility>

#include "core/io/sheet/sheet.h"
#include "core/io/text/strings.h"
#include "core/io/workbook/limits.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

void append_cell(std::string& csv, std::string_view text) {
  const auto is_plain = [](char byte) {
    return is_digit(byte) || is_letter(byte) || byte == '.' || byte == ':' || byte == '-';
  };
  if (std::ranges::all_of(text, is_plain)) {
    csv += text;
    return;
  }
  // The reader takes a carriage return for a line break that starts no new row.
  const std::string cell = replace_all(replace_all(text, "\r\n", "\n"), "\n", "\r");
  csv += in_quotes(without_formula_guard(text) != text ? '\'' + cell : cell);
}

std::string fault_of(const Grid& grid, const Grid::Cell& cell) {
  if (cell.kind == Grid::Kind::error) return "holds the error " + quote(grid.text(cell));
  if (cell.kind == Grid::Kind::no_time) {
    return fmt::format(
        "holds the number {}, but has the format of a time or date; type a time such as 8:00, or "
        "give it the format of a number",
        quote(grid.text(cell)));
  }
  return "has a formula without a stored result; open the workbook in a spreadsheet program, "
         "recalculate it and save it";
}

/// Follows the merged cells down a sheet.
class Merges {
 public:
  explicit Merges(const Grid& grid) : next_(grid.merges.begin()), end_(grid.merges.end()) {}

  /// Gives the line's empty cells what is merged into them from above.
  void fill(std::size_t row, std::size_t margin, std::vector<const Grid::Cell*>& line) {
    for (std::size_t at = 0; at < running_.size(); ++at) {
      const Running& above = running_[at];
      if (above.merge.bottom < row || line[at] != nullptr || above.cell == nullptr) continue;
      line[at] = above.cell;
    }
    for (; next_ != end_ && next_->top <= row; ++next_) {
      if (next_->top < row || next_->column < margin) continue;
      const std::size_t at = next_->column - margin;
      running_.resize(line.size());
      if (at < line.size()) running_[at] = {line[at], *next_};
    }
  }

 private:
  struct Running {
    const Grid::Cell* cell = nullptr;
    Grid::Merge merge;
  };

  std::vector<Grid::Merge>::const_iterator next_;
  std::vector<Grid::Merge>::const_iterator end_;
  std::vector<Running> running_;  ///< By column.
};

}  // namespace

Table::Table(Grid grid, Titles titles) : grid_(std::move(grid)) {
  measure();
  check_text_size(width_ * grid_.rows.size());
  write_lines(titles);
}

void Table::measure() {
  // A title may stand left of the table, so a row of one cell counts only in a list of such rows.
  std::optional<std::size_t> of_wide_rows;
  std::optional<std::size_t> of_all_rows;
  std::size_t last = 0;
  for (const Grid::Row& row : grid_.rows) {
    const std::size_t first = grid_.cells[row.first].column;
    of_all_rows = std::min(of_all_rows.value_or(first), first);
    if (row.end - row.first > 1) of_wide_rows = std::min(of_wide_rows.value_or(first), first);
    last = std::max<std::size_t>(last, grid_.cells[row.end - 1].column);
  }
  margin_ = of_wide_rows.value_or(of_all_rows.value_or(0));
  // Below the top of the table, a lone cell on its left belongs to it.
  bool in_table = false;
  for (const Grid::Row& row : grid_.rows) {
    in_table = in_table || row.end - row.first > 1;
    if (in_table) margin_ = std::min<std::size_t>(margin_, grid_.cells[row.first].column);
  }
  width_ = last - margin_ + 1;
}

void Table::write_lines(Titles titles) {
  Merges merges(grid_);
  Line line;
  std::size_t written = 0;
  bool in_titles = titles == Titles::first_column;
  for (const Grid::Row& row : grid_.rows) {
    text_.append(row.number - std::exchange(written, row.number) - 1, '\n');
    in_titles =
        in_titles && row.end - row.first == 1 && grid_.cells[row.first].kind == Grid::Kind::text;
    line.assign(width_, nullptr);
    for (std::size_t at = row.first; at < row.end; ++at) {
      const Grid::Cell& cell = grid_.cells[at];
      line[in_titles || cell.column < margin_ ? 0 : cell.column - margin_] = &cell;
    }
    merges.fill(row.number, margin_, line);
    write_line(line);
  }
}

void Table::write_line(const Line& line) {
  for (const Grid::Cell* const cell : line) {
    if (cell != nullptr) {
      check_text_size(text_.size() + cell->size);
      append_cell(text_, cell->is_faulty() ? "0" : grid_.text(*cell));
    }
    text_ += ',';
  }
  text_.back() = '\n';
}

void Table::require_values(const Grid::Row& row,
                           const std::function<bool(std::size_t)>& is_read) const {
  for (std::size_t at = row.first; at < row.end; ++at) {
    const Grid::Cell& cell = grid_.cells[at];
    if (!cell.is_faulty() || !is_read(std::max<std::size_t>(cell.column, margin_) - margin_)) {
      continue;
    }
    fail("row {}, cell {}: {}", row.number, cell_name(row.number, cell.column),
         fault_of(grid_, cell));
  }
}

void Table::require_values() const {
  for (const Grid::Row& row : grid_.rows) require_values(row, [](std::size_t) { return true; });
}

void Table::require_values(SheetKind kind, const std::vector<std::string>& overrides) const {
  if (std::ranges::none_of(grid_.cells, &Grid::Cell::is_faulty)) return;
  if (Columns::best_fit(CsvReader(text_), kind, overrides) == 0) require_values();
  const auto row_of = [&](const CsvRow& row) {
    return *std::ranges::lower_bound(grid_.rows, row.line, {}, &Grid::Row::number);
  };
  Sheet sheet(text_, kind, overrides);
  require_values(row_of(sheet.columns().header()), [](std::size_t) { return true; });
  while (sheet.next()) {
    require_values(row_of(sheet.row()),
                   [&](std::size_t column) { return sheet.columns().is_read(column); });
  }
}

void check_text_size(std::size_t bytes) {
  if (bytes <= limits::sheet_bytes) return;
  fail("as CSV, would be above the limit of {} MiB; delete any stray cells far from the table",
       limits::sheet_bytes >> 20U);
}

std::string in_rows(std::string_view message) {
  std::string worded;
  bool quoted = false;
  while (!message.empty()) {
    const bool starts_word = !quoted && (worded.empty() || contains(" (", {&worded.back(), 1}));
    const bool names_line =
        starts_word && std::ranges::any_of(Words{"line ", "lines "}, [&](auto word) {
          return message.starts_with(word) && all_digits(message.substr(word.size(), 1));
        });
    if (names_line) {
      worded += "row";
      message.remove_prefix(std::string_view("line").size());
    }
    quoted = quoted != (message[0] == '"');
    worded += message[0];
    message.remove_prefix(1);
  }
  return worded;
}

void within_sheet(const Worksheet& sheet, const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    fail("{}: {}", sheet.place(), in_rows(error.what()));
  }
}

}  // namespace flexvrp
