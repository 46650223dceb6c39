#include "core/io/sheet/csv.h"

#include <csv.h>

#include <algorithm>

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

/// Splits one row with libcsv. The cells of the row before are written over.
class RowParser {
 public:
  RowParser(CsvRow& row, char separator) : row_(&row), ends_{separator, '\n'} {
    csv_init(&csv_, strict);
    csv_set_delim(&csv_, static_cast<unsigned char>(separator));
    csv_set_space_func(&csv_, [](unsigned char) { return 0; });  // They may tell two ids apart.
  }
  RowParser(const RowParser&) = delete;
  RowParser& operator=(const RowParser&) = delete;
  ~RowParser() { csv_free(&csv_); }

  /// Returns whether the row ends with this line.
  bool add_line(std::string_view line, std::size_t number) {
    while (!feed(line).empty()) {
      if (csv_error(&csv_) != CSV_EPARSE) throw std::bad_alloc();
      if (pass_quote(line)) continue;
      fail(
          "{}: a quote opens, and runs up to one in the middle of a cell on line {}; remove it, "
          "or write it twice",
          row_->place(), number);
    }
    return is_whole_;
  }

  void finish() {
    if (csv_fini(&csv_, add_cell, nullptr, this) != 0)
      fail("{}: a quote opens and is never closed", row_->place());
    if (count_ > limits::table_columns)
      fail("{}: is above the limit of {} columns", row_->place(), limits::table_columns);
    row_->cells.resize(count_);
  }

 private:
  static constexpr unsigned char strict =
      CSV_REPALL_NL | CSV_EMPTY_IS_NULL | CSV_STRICT | CSV_STRICT_FINI;

  /// Returns what is left of the text, from its first fault on.
  std::string_view feed(std::string_view& text) {
    const auto end_row = [](int, void* self) { static_cast<RowParser*>(self)->is_whole_ = true; };
    text.remove_prefix(csv_parse(&csv_, text.data(), text.size(), add_cell, end_row, this));
    return text;
  }

  /// Gets past a quote that is out of place, if it can mean only one thing.
  bool pass_quote(std::string_view& rest) {
    if (csv_.quoted != 0) {  // Only spaces may follow a closing quote.
      const std::string_view tail = rest.substr(0, rest.find_first_of(ends_));
      rest.remove_prefix(tail.size());
      return trim(tail).empty();
    }
    const std::string_view before = trim(text_of(csv_.entry_buf, csv_.entry_pos));
    if (before.empty() || before == "=") {  // It opens the cell; Excel keeps zeros with ="007".
      return csv_fini(&csv_, nullptr, nullptr, nullptr) == 0;
    }
    std::string_view inch = rest.substr(0, 1);  // As in 12" pipe.
    rest.remove_prefix(1);
    csv_set_opts(&csv_, 0);
    feed(inch);
    return csv_set_opts(&csv_, strict) == 0;
  }

  static std::string_view text_of(const void* bytes, std::size_t size) {
    return {static_cast<const char*>(bytes), size};
  }

  static void add_cell(void* bytes, std::size_t size, void* parser) {
    RowParser& self = *static_cast<RowParser*>(parser);
    // A run of spaces is one separator.
    if ((bytes == nullptr && self.ends_[0] == ' ') || ++self.count_ > limits::table_columns) return;
    CsvRow& row = *self.row_;
    if (self.count_ > row.cells.size()) row.cells.emplace_back();
    std::string& cell = row.cells[self.count_ - 1];
    const std::string_view text = trim(text_of(bytes, size));
    if (text.size() != size) row.padded[self.count_ - 1] = text_of(bytes, size);
    cell.resize(text.size());
    std::ranges::replace_copy(text, cell.begin(), '\r', '\n');  // A workbook's line breaks.
  }

  csv_parser csv_{};
  CsvRow* row_;
  std::string ends_;  ///< Of a cell.
  std::size_t count_ = 0;
  bool is_whole_ = false;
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

bool CsvReader::next(CsvRow& row) {
  while (!rest_.empty()) {
    const std::string_view start = rest_;
    row.line = line_;
    row.padded.clear();
    RowParser parser(row, separator_);
    for (bool is_whole = false; !is_whole && !rest_.empty();) {
      const std::string_view line = rest_.substr(0, std::min(rest_.find('\n'), rest_.size()) + 1);
      rest_.remove_prefix(line.size());
      check_line_size(row.line, start.size() - rest_.size());
      is_whole = parser.add_line(line, line_++);
    }
    parser.finish();
    row.lines = start.substr(0, line_ > row.line + 1 ? start.size() - rest_.size() : 0);
    if (row.width() > 0) return true;
  }
  return false;
}

std::string in_quotes(std::string_view text) {
  return '"' + replace_all(text, "\"", "\"\"") + '"';
}

std::string csv_text(std::string_view text) {
  const bool guard = starts_like_formula(text) || text.starts_with('\t') || text.starts_with('\r');
  std::string cell = (guard ? "'" : "") + std::string(text);
  if (cell.find_first_of(",;\t\"\n\r") == std::string::npos && trim(cell) == cell) return cell;
  return in_quotes(cell);
}

std::string for_excel(std::string table) {
  if (!std::ranges::all_of(table, is_ascii)) table.insert(0, "\uFEFF");
  return table;
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && starts_like_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace flexvrp
