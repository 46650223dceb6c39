#include "core/io/matrix/outline.h"

#include <algorithm>

#include "core/io/sheet/header_row.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"
#include "core/model/fail.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

bool is_all_text(const CsvRow& row) {
  return std::ranges::all_of(row.cells,
                             [](const auto& cell) { return cell.empty() || is_text(cell); });
}

bool is_title(const CsvRow& row, const CsvRow& below) {
  if (row.cells[0].starts_with('#') || (row.width() == 1 && is_text(row.cells[0]))) return true;
  return is_all_text(row) && below.width() > row.width() && is_all_text(below);
}

bool is_spacer(const CsvRow& row) {
  return row.cells[0].empty() && std::ranges::all_of(row.cells, [](const std::string& cell) {
           return cell.empty() || cell == "-" || Header(cell).is_only_units();
         });
}

}  // namespace

bool means_no_road(std::string_view cell) {
  return is_one_of("null none inf infinity n/a na - x", lower(cell));
}

bool is_text(std::string_view cell) {
  if (means_no_road(cell) || parse_number(cell) || parse_clock(cell)) return false;
  const auto [number, unit] = split_unit(cell);
  if (narrow(number).find_first_not_of("0123456789.,' ") != std::string::npos) return true;
  const Header word(unit);
  const bool has_unit =
      word.is_only_units() && (word.unit(Quantity::distance) || word.unit(Quantity::time));
  return !unit.empty() &&
         (!has_unit || (unit.size() == 1 && unit != lower(unit)));  // "12M" is a label.
}

MatrixOutline::MatrixOutline(std::string_view text) : body(text) {
  if (CsvReader whole = body; whole.next(first_row) && !first_row.lines.empty() &&
                              first_row.width() == 1 && whole.is_at_end()) {
    fail("is one cell, as a quote opens before the table and closes after it; remove both");
  }
  pass_titles();
  CsvReader reader = body;
  for (CsvRow row; next(reader, row);) {
    if (first_column.size() > limits::matrix_rows) {
      fail("is above the limit of {} rows", limits::matrix_rows);
    }
    if (first_column.empty()) first_row = row;
    first_column.emplace_back(row.cells[0]);
    width = std::max(width, row.width());
    cells += row.cells.size();
  }
}

void MatrixOutline::pass_titles() {
  constexpr std::size_t most_kept = 30;
  CsvRow top;
  CsvRow below;
  for (CsvReader reader = body; reader.next(top); body = reader) {
    if (!CsvReader(reader).next(below)) below = {};
    if (!is_title(top, below)) break;
    if (titles.size() < most_kept) titles.push_back(join(top.cells, " "));
  }
  if (below.cells.empty() || !is_all_text(top)) return;
  if (top.cells[0].empty() && is_spacer(below)) {
    spacer_line_ = below.line;
    titles.push_back(below.cells[below.width() - 1]);
  }
  const std::size_t last = below.width() - 1;
  if (last == top.width() && is_text(below.cells[last]) && !is_text(below.cells[0]))
    label_column_ = last;
}

bool MatrixOutline::next(CsvReader& reader, CsvRow& row) const {
  if (!reader.next(row) || (row.line == spacer_line_ && !reader.next(row))) return false;
  if (label_column_ == 0) return true;
  row.cells.resize(std::max(row.cells.size(), label_column_ + 1));
  const auto label = row.cells.begin() + static_cast<std::ptrdiff_t>(label_column_);
  std::rotate(row.cells.begin(), label, label + 1);
  return true;
}

}  // namespace flexvrp
