#include "core/io/workbook/grid.h"

#include <algorithm>
#include <utility>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/workbook/cell_text.h"
#include "core/io/workbook/limits.h"
#include "core/io/workbook/xml.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

// The size of a sheet in the format.
constexpr std::size_t last_row = 1'048'576;
constexpr std::size_t column_count = 16'384;
constexpr std::size_t alphabet_size = 26;

struct Address {
  std::uint32_t row = 0;
  std::uint16_t column = 0;
};

Address parse_address(std::string_view name) {
  std::size_t column = 0;
  std::size_t at = 0;
  for (; at < name.size() && is_letter(name[at]) && column <= column_count; ++at) {
    const char first = name[at] >= 'a' ? 'a' : 'A';
    column = (column * alphabet_size) + static_cast<std::size_t>(name[at] - first) + 1;
  }
  const std::size_t row = parse_index(name.substr(at)).value_or(0);
  if (column == 0 || column > column_count || row == 0 || row > last_row) {
    fail("is damaged: there is no cell {}", quote(name));
  }
  return {static_cast<std::uint32_t>(row), static_cast<std::uint16_t>(column - 1)};
}

/// Spreadsheets show 15 digits, which hides that 0.1 * 30 is not quite 3.
double as_shown(double result) {
  return parse_number(fmt::format("{:.15g}", result)).value_or(result);
}

class GridReader {
 public:
  GridReader(const Workbook& workbook, Spaces spaces) : workbook_(&workbook), spaces_(spaces) {}

  void open(const Tag& tag) {
    value_.open(tag.name);
    if (tag.name == "c") {
      open_cell(tag);
    } else if (tag.name == "v" || tag.name == "is") {
      has_value_ = true;
      value_.clear();
    } else if (tag.name == "f") {
      has_formula_ = true;
    } else if (tag.name == "row") {
      open_row(tag);
    } else if (tag.name == "mergeCell") {
      add_merge(tag["ref"]);
    }
  }

  void close(std::string_view tag) {
    value_.close(tag);
    if (tag == "c" && std::exchange(in_cell_, false)) close_cell();
    if (tag == "row") in_row_ = false;
  }

  void add_text(std::string_view piece) {
    if (in_cell_) value_.add(piece);
  }

  [[nodiscard]] std::size_t whole_rows() const { return in_row_ ? 0 : grid_.rows.size(); }

  [[nodiscard]] Grid finish() {
    // Some libraries store 0 as the result of every formula.
    if (workbook_->awaits_calculation() && !has_real_result_) {
      for (const std::uint32_t at : zero_results_) grid_.cells[at].kind = Grid::Kind::no_result;
    }
    std::ranges::sort(grid_.merges, {}, &Grid::Merge::top);
    return std::move(grid_);
  }

 private:
  void open_row(const Tag& tag) {
    const std::size_t number = parse_index(tag["r"]).value_or(row_ + 1);
    if (in_row_ || number <= row_ || number > last_row) {
      fail("is damaged: row {} cannot follow row {}", number, row_);
    }
    row_ = static_cast<std::uint32_t>(number);
    is_hidden_ = tag.is_set("hidden");
    next_column_ = 0;
    in_row_ = true;
  }

  void open_cell(const Tag& tag) {
    if (!in_row_) return;
    const std::string_view name = tag["r"];
    const std::size_t column = name.empty() ? next_column_ : parse_address(name).column;
    if (column < next_column_ || column == column_count) {
      fail("is damaged: the cell {} is out of order", cell_name(row_, column));
    }
    next_column_ = column + 1;
    type_ = tag["t"];
    style_ = parse_index(tag["s"]).value_or(0);
    in_cell_ = true;
    has_formula_ = has_value_ = false;
    value_.clear();
  }

  void add_string(std::string_view text) {
    add(Grid::Kind::text, spaces_ == Spaces::keep ? text : trim(text));
  }

  void close_cell() {
    const std::string_view value = trim(value_.text());
    const std::string_view type = type_;
    const bool is_text = type == "str" || type == "inlineStr";
    if (value.empty()) {
      if (has_formula_ && !(is_text && has_value_)) add(Grid::Kind::no_result, "");
      return;
    }
    has_real_result_ = has_real_result_ || (has_formula_ && value != "0");
    if (type == "s") {
      add_string(workbook_->shared_string(value));
    } else if (is_text) {
      add_string(unescape_cell(value_.text()));
    } else if (type == "b") {
      add(Grid::Kind::text, value == "0" || value == "false" ? "FALSE" : "TRUE");
    } else if (type == "e") {
      add(Grid::Kind::error, value);
    } else if (type == "d") {
      const NumberFormat& own = workbook_->format(style_);
      add_number(value, days_of_iso(value, workbook_->dates()),
                 own.kind == NumberFormat::Kind::number ? format_of_iso(value) : own);
    } else {
      add_number(value, parse_number(value), workbook_->format(style_));
    }
  }

  void add_number(std::string_view stored, std::optional<double> number,
                  const NumberFormat& format) {
    if (!number) {
      add(Grid::Kind::error, stored);
      return;
    }
    const std::optional<std::string> text =
        spell(has_formula_ ? as_shown(*number) : *number, format, workbook_->dates());
    if (has_formula_ && *number == 0) zero_results_.push_back(cell_count());
    if (!text) {
      add(Grid::Kind::no_time, stored);
    } else if (format.kind == NumberFormat::Kind::time_of_day && *number > 1 &&
               *number < first_day_of_dates) {
      add(Grid::Kind::next_day, *text);
    } else if (format.has_other_word) {
      add(Grid::Kind::with_word, *text);
    } else {
      add(format.kind == NumberFormat::Kind::number ? Grid::Kind::number : Grid::Kind::time, *text);
    }
  }

  void add(Grid::Kind kind, std::string_view text) {
    if (text.empty() && kind != Grid::Kind::no_result) return;
    check_count("filled cells", grid_.cells.size() + 1, limits::sheet_cells);
    if (grid_.texts.size() + text.size() > limits::sheet_bytes) {
      fail("has text above the limit of {} MiB", limits::sheet_bytes >> 20U);
    }
    if (grid_.rows.empty() || grid_.rows.back().number != row_) {
      grid_.rows.push_back({.number = row_, .first = cell_count(), .is_hidden = is_hidden_});
    }
    grid_.cells.push_back({.start = static_cast<std::uint32_t>(grid_.texts.size()),
                           .size = static_cast<std::uint32_t>(text.size()),
                           .column = static_cast<std::uint16_t>(next_column_ - 1),
                           .kind = kind});
    grid_.rows.back().end = cell_count();
    grid_.texts += text;
  }

  void add_merge(std::string_view range) {
    const std::size_t colon = range.find(':');
    if (colon == std::string_view::npos) return;
    const Address first = parse_address(range.substr(0, colon));
    const Address last = parse_address(range.substr(colon + 1));
    if (last.row > first.row) grid_.merges.push_back({first.row, last.row, first.column});
    check_count("merges", grid_.merges.size(), limits::workbook_items);
  }

  [[nodiscard]] std::uint32_t cell_count() const {
    return static_cast<std::uint32_t>(grid_.cells.size());
  }

  const Workbook* workbook_;
  Spaces spaces_;
  Grid grid_;
  std::deque<std::uint32_t> zero_results_;
  bool has_real_result_ = false;

  std::uint32_t row_ = 0;
  bool in_row_ = false;
  bool is_hidden_ = false;
  std::size_t next_column_ = 0;

  bool in_cell_ = false;
  std::string type_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
  bool has_value_ = false;
  CellText value_;
};

}  // namespace

Grid read_grid(const Workbook& workbook, const Worksheet& sheet, std::size_t most_rows,
               Spaces spaces) {
  GridReader reader(workbook, spaces);
  read_xml(workbook.archive(), sheet.part,
           {.open = [&](const Tag& tag) { reader.open(tag); },
            .close = [&](std::string_view tag) { reader.close(tag); },
            .text = [&](std::string_view piece) { reader.add_text(piece); },
            .has_enough = [&] { return reader.whole_rows() >= most_rows; }});
  return reader.finish();
}

std::string cell_name(std::size_t row, std::size_t column) {
  std::string name;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / alphabet_size) {
    name.insert(name.begin(), static_cast<char>('A' + ((rest - 1) % alphabet_size)));
  }
  return name + std::to_string(row);
}

}  // namespace flexvrp
