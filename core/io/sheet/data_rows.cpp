#include "core/io/sheet/data_rows.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/io/sheet/numbers.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"
#include "core/io/vocabulary/cell_words.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::string_view positions =
    "x lat lat_lon lon_lat x_y from_x from_lat to_x to_lat from to";

std::optional<double> plain_number(std::string_view cell) {
  return parse_number(replace_all(trim(cell), ",", "."));
}

bool says_total(std::string_view cell) {
  const std::string word = cell_word(cell);
  if (word.empty() || std::ranges::any_of(word, is_digit)) return false;
  return is_one_of(cell_words::totals, word) || Header(cell).is("sum");
}

/// Whether a line of the file, with its quotes taken for text, would be a row like this one.
bool could_be_row(std::string_view line, const CsvRow& row, char separator) {
  std::size_t column = 0;
  bool has_numbers = false;
  bool agrees = false;
  for (bool more = true; more; ++column) {
    const std::size_t end = line.find(separator);
    if (plain_number(row.cell(column))) {
      has_numbers = true;
      agrees = agrees || plain_number(line.substr(0, end));
    }
    more = end != std::string_view::npos;
    line.remove_prefix(more ? end + 1 : 0);
  }
  return column >= row.width() && (agrees || !has_numbers);
}

}  // namespace

bool DataRows::has_any(std::string_view fields) const {
  return std::ranges::any_of(split(fields),
                             [&](auto field) { return !columns_->of(field).empty(); });
}

bool DataRows::is_filled(const CsvRow& row, std::string_view fields) const {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (columns_->is_read(column) && !means_nothing(row.cells[column]) &&
        is_one_of(fields, columns_->field(column)))
      return true;
  }
  return false;
}

bool DataRows::sums_the_loads(const CsvRow& row) const {
  if (!is_filled(row, "demand")) return false;
  const std::size_t column = *std::ranges::find_if(
      columns_->of("demand"), [&](std::size_t each) { return !means_nothing(row.cell(each)); });
  NumberReader numbers(body_);
  const auto load = [&](const CsvRow& each) {
    try {
      return numbers.read(split_unit(each.cell(column)).first);
    } catch (const InputError&) {
      return 0.0;  // It is empty, or the sheet's reader says what is wrong with it.
    }
  };
  double sum = 0;
  CsvReader reader = body_;
  for (CsvRow above; reader.next(above) && above.line < row.line;) sum += load(above);
  constexpr double rounding = 0.005;
  return sum > 0 && std::abs(load(row) - sum) <= rounding * sum;
}

/// A filling station may be called Total, and a row of totals anything.
bool DataRows::is_totals(const CsvRow& row) const {
  if (!reader_.is_at_end()) return false;
  const auto first =
      std::ranges::find_if(row.cells, [](const auto& cell) { return !cell.empty(); });
  const std::vector<std::size_t>& id = columns_->of("id");
  const bool is_named = says_total(*first) || (!id.empty() && says_total(row.cell(id[0])));
  const bool has_position = is_filled(row, positions);
  if (!is_named && (has_position || number_ < 2 || !has_any(positions))) return false;
  if (is_named && !has_position && (has_any(positions) || !is_filled(row, "demand"))) return true;
  return (number_ > 2 || !has_position) && sums_the_loads(row);
}

bool DataRows::is_stray_remark(const CsvRow& row) const {
  const CsvRow& header = columns_->header();
  if (row.width() == 1 && header.width() > 1 && row.cells[0].starts_with('#')) return true;
  const auto filled = [](const std::string& cell) { return !cell.empty(); };
  if (std::ranges::count_if(row.cells, filled) > 1 || columns_->is_read(row.width() - 1))
    return false;
  // Under a name or an address, it would be an order that lacks the rest.
  const std::string_view above = header.cell(row.width() - 1);
  return Header(above).mentions("remark") ||
         (!columns_->of("id").empty() &&
          !Header(above).mentions(
              "id number name order stop customer address location vehicle plate driver"));
}

void DataRows::check_width(const CsvRow& row) {
  const CsvRow& header = columns_->header();
  if (row.width() > header.cells.size()) {
    fail("{}: has {} cells, but the header has {}; put quotes round a cell that holds {}",
         row.place(), row.width(), header.cells.size(),
         reader_.separator() == '\t' ? "a tab" : quote(std::string(1, reader_.separator())));
  }
  if (row.cells.size() < header.width() && !std::exchange(has_short_row_, true)) {
    notes_.push_back(row.place() + " is shorter than the header; missing cells count as empty");
  }
}

/// Two stray quotes, such as ditto marks, make one valid cell of all that lies between them.
void DataRows::check_quotes(const CsvRow& row) {
  const char separator = reader_.separator();
  const bool hides_rows = !row.lines.empty() &&
                          std::ranges::count_if(split(row.lines, "\n"), [&](std::string_view line) {
                            return could_be_row(line, row, separator);
                          }) > 1;
  const bool hides_cell = row.cells.size() < columns_->header().cells.size() &&
                          std::ranges::count(row.cells, std::string(1, separator)) > 0;
  if (!hides_rows && !hides_cell) return;
  doubts_.push_back(
      {Doubt::Kind::stray_quote,
       fmt::format(
           "{}: a quoted cell holds what looks like {}; remove any stray quotes or ditto marks",
           row.place(), hides_rows ? "further rows" : "two cells")});
}

bool DataRows::next(CsvRow& row) {
  while (reader_.next(row)) {
    if (row.cells == columns_->header().cells) continue;
    check_quotes(row);
    if (is_stray_remark(row)) {
      if (!row.cells[0].starts_with('#'))
        notes_.push_back(row.place() + " holds only a remark, and is left out");
      continue;
    }
    if (is_totals(row)) {
      notes_.push_back(row.place() + " is a row of totals, and is left out");
      continue;
    }
    check_width(row);
    ++number_;
    if (calendar_->keeps(row)) return true;
    ++other_days_;
  }
  return false;
}

}  // namespace flexvrp
