#include "core/io/sheet/plain_table.h"

#include <algorithm>

#include "core/io/sheet/header_row.h"
#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/workbook/table.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

std::string column_name(std::string_view header) {
  const std::string text = lower(header);
  const Words words = split(text, " _-\n");
  return join({words.begin(), words.end()}, "-");
}

/// Leaves the reader after it.
std::optional<CsvRow> plain_header(CsvReader& reader, std::string_view keys) {
  constexpr int most_titles = 20;
  CsvRow row;
  for (int rows = 0; rows <= most_titles && reader.next(row); ++rows) {
    const auto is_key = [keys](const std::string& cell) {
      return is_one_of(keys, column_name(cell));
    };
    if (std::ranges::any_of(row.cells, is_key)) return row;
  }
  return std::nullopt;
}

}  // namespace

PlainTable::PlainTable(std::string_view text, std::string_view keys)
    : reader_(text), numbers_(reader_) {
  const std::optional<CsvRow> header = plain_header(reader_, keys);
  if (!header) fail("line 1: there is no header with the column {}", quote(split(keys).front()));
  row_ = header_ = *header;
  // A file's name may have spaces and commas.
  if (header_.cells.size() == 1) reader_.keep_lines_whole();
  for (std::size_t at = 0; at < header_.width(); ++at) {
    const std::string name = is_blank_header(header_.cell(at)) ? "" : column_name(header_.cell(at));
    if (!name.empty() && std::ranges::count(names_, name) > 0)
      fail("{}: comes twice; keep one", place(at));
    names_.push_back(name);
  }
}

std::optional<std::size_t> PlainTable::column(std::string_view vocabulary) const {
  for (const std::string_view name : split(vocabulary)) {
    if (const auto found = std::ranges::find(names_, name); found != names_.end())
      return found - names_.begin();
  }
  return std::nullopt;
}

bool PlainTable::next() {
  if (!reader_.next(row_)) return false;
  if (++rows_ > limits::list_rows)
    fail("{}: is above the limit of {} rows", row_.place(), limits::list_rows);
  if (row_.width() > names_.size()) {
    fail("{}: has {} cells, but the header has {}; put a cell that holds the separator in quotes",
         row_.place(), row_.width(), names_.size());
  }
  return true;
}

std::string_view PlainTable::text(std::size_t column) const {
  return without_formula_guard(row_.cell(column));
}

double PlainTable::number(std::size_t column) {
  return within(place(column),
                [&] { return non_negative("the value", numbers_.read(row_.cell(column))); });
}

std::string PlainTable::place(std::size_t column) const {
  return fmt::format("{}, column {}", row_.place(), quote(header_.cell(column)));
}

void read_plain_table(const std::filesystem::path& file, std::string_view keys,
                      const std::optional<std::string>& encoding,
                      const std::function<void(PlainTable&)>& read) {
  const auto read_text = [&](std::string_view text) {
    PlainTable table(text, keys);
    read(table);
  };
  within(printable(file.string()), [&] {
    std::string bytes = read_bytes(file);
    if (!looks_like_workbook(bytes)) {
      read_text(decode(std::move(bytes), encoding));
      return;
    }
    const Workbook workbook(std::move(bytes));
    for (const Worksheet& sheet : workbook.sheets()) {
      if (sheet.is_hidden) continue;
      const Table table(read_grid(workbook, sheet));
      if (CsvReader reader(table.text()); !plain_header(reader, keys)) continue;
      within_sheet(sheet, [&] {
        table.require_values();
        read_text(table.text());
      });
      return;
    }
    fail("no sheet has a header with the column {}", quote(split(keys).front()));
  });
}

}  // namespace flexvrp
