#include "core/io/sheet/csv.h"

#include <csv.h>

#include <algorithm>
#include <memory>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

/// The first rows, without what is in quoted cells.
std::string unquoted_sample(std::string_view text) {
  constexpr std::size_t sampled_bytes = 1U << 16U;
  constexpr std::size_t sampled_lines = 50;
  std::string sample;
  for (std::size_t lines = 0; !text.empty() && lines < sampled_lines;) {
    const std::size_t start = sample.size();
    while (!text.empty() && text[0] != '\n') {
      const bool opens =
          text[0] == '"' && (sample.size() == start || contains("\t;|, =\"", {&sample.back(), 1}));
      const std::size_t close = opens ? text.find('"', 1) : 0;
      if (sample.size() < start + sampled_bytes) sample += text[0];
      text.remove_prefix(close == std::string_view::npos ? 1 : close + 1);
    }
    lines += trim(std::string_view(sample).substr(start)).empty() ? 0 : 1;
    text.remove_prefix(text.empty() ? 0 : 1);
    if (sample.size() > start) sample += '\n';
  }
  return sample;
}

/// The one on the most lines. A comma loses ties, since it may be a decimal one.
char find_separator(std::string_view text) {
  const std::string sample = unquoted_sample(text);
  const auto lines_with = [&](char separator) {
    std::size_t count = 0;
    for (Lines lines(sample); lines.next();)
      count += contains(lines.text(), {&separator, 1}) ? 1 : 0;
    return count;
  };
  const char best = std::ranges::max({'\t', ';', '|', ','}, {}, lines_with);
  if (lines_with(best) > 0) return best;
  return lines_with(' ') > 1 ? ' ' : ',';
}

bool starts_like_formula(std::string_view text) {
  const std::string_view start =
      trim(text.substr(std::min(text.find_first_not_of('\''), text.size())));
  return !start.empty() && contains("=+-@", start.substr(0, 1));
}

/// Receives a row from libcsv. The cells of the row before are written over.
struct RowBuilder {
  static void add_cell(void* bytes, std::size_t size, void* builder) {
    auto& [row, skips_gaps, count, is_whole] = *static_cast<RowBuilder*>(builder);
    if ((bytes == nullptr && skips_gaps) || ++count > limits::table_columns) return;
    std::string_view text(static_cast<const char*>(bytes), size);
    // Excel's way to keep leading zeros.
    if (size > 2 && text.starts_with("=\"") && text.ends_with('"')) text = text.substr(2, size - 3);
    if (count > row->cells.size()) row->cells.emplace_back();
    std::string& cell = row->cells[count - 1];
    cell = trim(text);
    if (cell.size() != text.size()) row->padded[count - 1] = text;
    std::ranges::replace(cell, '\r', '\n');  // A workbook's line breaks, which start no new row.
  }
  static void end(int /*terminator*/, void* builder) {
    static_cast<RowBuilder*>(builder)->is_whole = true;
  }

  CsvRow* row = nullptr;
  bool skips_gaps = false;
  std::size_t count = 0;
  bool is_whole = false;
};

}  // namespace

std::size_t CsvRow::width() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

CsvReader::CsvReader(std::string_view text) : rest_(text), separator_(find_separator(text)) {
  // Excel's way to name the separator.
  if (lower(text.substr(0, 4)) == "sep=" && text.size() > 5 && text[5] == '\n') {
    separator_ = text[4];
    rest_.remove_prefix(5);
  }
}

bool CsvReader::has_one_column() const {
  CsvRow row;
  return separator_ == ' ' || (CsvReader(*this).next(row) && row.cells.size() == 1);
}

bool CsvReader::is_at_end() const {
  return rest_.find_first_not_of(std::string{separator_, ' ', '\t', '\n', '"'}) ==
         std::string_view::npos;
}

void CsvReader::read_row(CsvRow& row) {
  constexpr unsigned char lenient = CSV_REPALL_NL | CSV_EMPTY_IS_NULL;
  constexpr unsigned char strict = lenient | CSV_STRICT | CSV_STRICT_FINI;
  csv_parser parser{};
  csv_init(&parser, strict);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> owner(&parser, csv_free);
  csv_set_delim(&parser, static_cast<unsigned char>(separator_));
  RowBuilder builder{.row = &row, .skips_gaps = separator_ == ' '};
  const char* const start = rest_.data();
  const auto feed = [&](std::size_t size) {
    const std::size_t taken =
        csv_parse(&parser, rest_.data(), size, RowBuilder::add_cell, RowBuilder::end, &builder);
    rest_.remove_prefix(taken);
    return taken == size;
  };
  for (; !builder.is_whole && !rest_.empty(); ++line_) {
    const char* const end = rest_.data() + std::min(rest_.find('\n'), rest_.size() - 1) + 1;
    check_line_size(row.line, static_cast<std::size_t>(end - start));
    while (!feed(static_cast<std::size_t>(end - rest_.data()))) {
      if (csv_error(&parser) != CSV_EPARSE) throw std::bad_alloc();
      if (parser.quoted != 0) {
        fail(
            "line {}: a quote opens, and runs up to one in the middle of a cell on line {}; "
            "remove it, or write it twice",
            row.line, line_);
      }
      // In a cell that no quote opens, as in 12" pipe, a quote can only be itself.
      csv_set_opts(&parser, lenient);
      feed(1);
      csv_set_opts(&parser, strict);
    }
  }
  if (csv_fini(&parser, RowBuilder::add_cell, RowBuilder::end, &builder) != 0)
    fail("line {}: a quote opens and is never closed", row.line);
  if (builder.count > limits::table_columns)
    fail("{}: is above the limit of {} columns", row.place(), limits::table_columns);
  row.cells.resize(builder.count);
  row.lines = line_ > row.line + 1 ? std::string_view(start, rest_.data()) : "";
}

bool CsvReader::next(CsvRow& row) {
  while (!rest_.empty()) {
    row.line = line_;
    row.padded.clear();
    read_row(row);
    if (row.width() > 0) return true;
  }
  return false;
}

std::string csv_text(std::string_view text) {
  const bool guard = starts_like_formula(text) || text.starts_with('\t') || text.starts_with('\r');
  std::string cell = (guard ? "'" : "") + std::string(text);
  if (cell.find_first_of(",;\t\"\n\r") == std::string::npos && trim(cell) == cell) return cell;
  return '"' + replace_all(cell, "\"", "\"\"") + '"';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && starts_like_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace flexvrp
