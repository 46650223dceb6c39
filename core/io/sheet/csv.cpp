#include "core/io/sheet/csv.h"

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

}  // namespace

std::size_t CsvRow::width() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

CsvReader::CsvReader(std::string_view text) : rest_(text), separator_(find_separator(text)) {
  // The fence of a table that was copied from a chat or a README.
  if (text.starts_with("```") && contains(text, "\n")) {
    rest_.remove_prefix(text.find('\n'));
    const std::string_view inside = trim(rest_);
    if (inside.ends_with("```")) rest_ = rest_.substr(0, rest_.rfind("```"));
  }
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

void CsvReader::check_row_size(std::size_t bytes_ahead) const {
  check_line_size(line_, static_cast<std::size_t>(rest_.data() - row_start_) + bytes_ahead);
}

void CsvReader::read_quoted(std::string& cell) {
  while (rest_.starts_with('"')) {
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos) fail("line {}: a quote opens and is never closed", line_);
    check_row_size(end);
    cell.append(rest_.substr(1, end - 1));
    rest_.remove_prefix(end + 1);
    if (rest_.starts_with('"')) cell += '"';
  }
  line_ += static_cast<std::size_t>(std::ranges::count(cell, '\n'));
  std::ranges::replace(cell, '\r', '\n');  // A workbook's line breaks, which start no new row.
}

bool CsvReader::take_short_number(std::string& cell) {
  constexpr std::size_t longest = 24;
  const std::size_t most = std::min(longest, rest_.size());
  std::size_t end = 0;
  while (end < most && rest_[end] != separator_ && (is_digit(rest_[end]) || rest_[end] == '.'))
    ++end;
  if (end == 0 || end == most || rest_[end] != separator_ || separator_ == '\n') return false;
  cell.resize(end);
  for (std::size_t at = 0; at < end; ++at) cell[at] = rest_[at];
  rest_.remove_prefix(end + 1);
  return true;
}

bool CsvReader::read_cell(CsvRow& row, std::size_t column) {
  std::string& cell = row.cells[column];
  cell.clear();
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  if (rest_.starts_with("=\"")) rest_.remove_prefix(1);  // Excel's way to keep leading zeros.
  const std::size_t first_line = line_;
  read_quoted(cell);
  std::size_t end = 0;
  while (end < rest_.size() && rest_[end] != separator_ && rest_[end] != '\n') ++end;
  check_row_size(end);
  if (line_ > first_line && !trim(rest_.substr(0, end)).empty()) {
    fail(
        "line {}: a quote opens, and runs up to one in the middle of a cell on line {}; remove it, "
        "or write it twice",
        first_line, line_);
  }
  cell.append(rest_.substr(0, end));
  if (const std::string_view trimmed = trim(cell); trimmed.size() != cell.size()) {
    row.padded[column] = cell;
    cell = std::string(trimmed);
  }
  const bool more = end < rest_.size() && rest_[end] != '\n';
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  return more;
}

bool CsvReader::next(CsvRow& row) {
  while (!rest_.empty()) {
    row.line = line_;
    row.padded.clear();
    row_start_ = rest_.data();
    std::size_t count = 0;  // The cells of the row before are written over.
    for (bool more = true; more; ++count) {
      if (count == limits::table_columns) {
        fail("{}: is above the limit of {} columns", row.place(), limits::table_columns);
      }
      if (count == row.cells.size()) row.cells.emplace_back();
      more = take_short_number(row.cells[count]) || read_cell(row, count);
    }
    row.cells.resize(count);
    row.lines = line_ > row.line ? std::string_view(row_start_, rest_.data()) : "";
    ++line_;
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
