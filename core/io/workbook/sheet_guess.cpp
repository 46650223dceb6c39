#include "core/io/workbook/sheet_guess.h"

#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "core/io/reading/formats.h"
#include "core/io/sheet/csv.h"
#include "core/io/spreadsheet/drivers_sheet.h"
#include "core/io/text/strings.h"
#include "core/io/vocabulary/header.h"
#include "core/io/workbook/limits.h"
#include "core/io/workbook/sheet_names.h"
#include "core/io/workbook/table.h"

namespace flexvrp {
namespace {

constexpr std::size_t sampled_rows = 40;

bool mentions(std::string_view text, std::string_view vocabulary) {
  constexpr std::size_t shortest_part = 5;
  std::string letters = ' ' + lower(without_accents(narrow(text))) + ' ';
  std::ranges::replace_if(letters, std::not_fn(is_letter), ' ');
  return std::ranges::any_of(split(vocabulary), [&](std::string_view word) {
    return word.size() >= shortest_part ? contains(letters, word)
                                        : contains(letters, fmt::format(" {} ", word));
  });
}

std::optional<Role> either(bool is_one, Role one, bool is_other, Role other) {
  if (is_one == is_other) return std::nullopt;
  return is_one ? one : other;
}

std::optional<Role> measure_in(std::string_view text) {
  return either(mentions(text, sheet_names::distances), Role::distances,
                mentions(text, sheet_names::times), Role::times);
}

/// The first rows, as those of a matrix would be.
class Shape {
 public:
  explicit Shape(std::string_view text) {
    CsvReader reader(text);
    for (CsvRow row; reader.next(row);) {
      if (rows_.empty() && row.width() == 1 && !is_figure(row.cells[0])) {
        titles_ += row.cells[0] + ' ';
      } else {
        width_ = std::max(width_, row.width());
        rows_.push_back(row);
      }
    }
    if (!rows_.empty()) titles_ += rows_[0].cells[0];
  }

  /// No higher than wide, nor much wider, and mostly figures.
  [[nodiscard]] bool is_square(bool is_whole) const {
    if (rows_.size() < 2 || rows_.size() > width_ + 1) return false;
    if (is_whole && width_ > rows_.size() + 1) return false;
    return 2 * count_inside(is_figure) > count_inside([](auto cell) { return !cell.empty(); });
  }

  [[nodiscard]] bool repeats_labels() const {
    const std::set<std::string_view> top(rows_[0].cells.begin(), rows_[0].cells.end());
    const auto repeated = std::count_if(rows_.begin() + 1, rows_.end(), [&](const CsvRow& row) {
      return !row.cells[0].empty() && top.contains(row.cells[0]);
    });
    return repeated > 1 && repeated + 1 == std::ssize(rows_);
  }

  /// With or without labels above and on the left.
  [[nodiscard]] bool has_empty_diagonal() const {
    const auto is_empty_from = [&](std::size_t top, std::size_t left) {
      for (std::size_t at = top; at < rows_.size(); ++at) {
        const std::string_view cell = rows_[at].cell(at - top + left);
        if (!is_one_of("0 00:00 - x", cell) && !cell.empty()) return false;
      }
      return rows_.size() - top > 1;
    };
    return is_empty_from(0, 0) || is_empty_from(0, 1) || is_empty_from(1, 0) || is_empty_from(1, 1);
  }

  [[nodiscard]] std::optional<Role> measure() const {
    if (count_inside([](auto cell) { return contains(cell, ":"); }) > 0) return Role::times;
    return measure_in(titles_);
  }

 private:
  static bool is_figure(std::string_view cell) { return !cell.empty() && is_digit(cell[0]); }

  [[nodiscard]] std::size_t count_inside(bool (*counts)(std::string_view)) const {
    std::size_t count = 0;
    for (std::size_t row = 1; row < rows_.size(); ++row) {
      for (std::size_t at = 1; at < width_; ++at) count += counts(rows_[row].cell(at)) ? 1 : 0;
    }
    return count;
  }

  std::string titles_;  ///< And the corner.
  std::vector<CsvRow> rows_;
  std::size_t width_ = 0;
};

/// Without empty rows and far columns, which would cost time and tell nothing.
Grid corner_of(Grid grid) {
  constexpr std::uint16_t last_column = 255;
  std::uint32_t number = 0;
  for (Grid::Row& row : grid.rows) {
    row.number = ++number;
    while (row.end > row.first + 1 && grid.cells[row.end - 1].column > last_column) --row.end;
    grid.cells[row.first].column = std::min(grid.cells[row.first].column, last_column);
  }
  grid.merges.clear();
  return grid;
}

bool has_vehicle_header(std::string_view text) {
  CsvReader reader(text);
  CsvRow row;
  while (reader.next(row) && row.width() < 2) {
  }
  return std::ranges::any_of(row.cells, [](const std::string& cell) {
    return Header(cell).mentions("vehicle vehicles driver plate shift count speed range");
  });
}

std::optional<Role> list_in(std::string_view text, const ReadOptions& options) {
  if (looks_like_fleet(text, options)) return Role::fleet;
  return looks_like_orders(text, options) ? std::optional(Role::orders) : std::nullopt;
}

}  // namespace

int SheetGuess::evidence(Role role) const {
  if (is_empty || is_plan || is_matrix != is_matrix_role(role)) return 0;
  if (by_name) return by_name != role ? 0 : 1 + (by_content == role ? 1 : 0);
  return by_content == role ? 1 : 0;
}

SheetGuess guess_sheet(const Workbook& workbook, const Worksheet& sheet, const ReadOptions& options,
                       std::size_t& sampled_bytes) {
  Grid grid = read_grid(workbook, sheet, sampled_rows);
  if (grid.rows.empty()) return {.is_empty = true};
  const bool is_whole = grid.rows.size() < sampled_rows;
  const Table table(corner_of(std::move(grid)), Table::Titles::first_column);
  sampled_bytes += table.text().size();
  if (sampled_bytes > limits::sample_bytes) {
    fail("with the sheets before it, the first rows are above the limit of {} MiB",
         limits::sample_bytes >> 20U);
  }
  if (looks_like_route_sheet(table.text()) || looks_like_plan_summary(table.text())) {
    return {.is_plan = true};
  }
  const Shape shape(table.text());
  const std::optional<Role> measure = measure_in(sheet.name);
  const std::optional<Role> list = list_in(table.text(), options);
  if (shape.is_square(is_whole)) {
    // A short list may have any one of these by chance.
    const std::array signs = {measure.has_value(), !list, shape.repeats_labels(),
                              shape.has_empty_diagonal()};
    if (std::ranges::count(signs, true) > 1) {
      return {.is_matrix = true, .by_name = measure, .by_content = shape.measure()};
    }
  }

  const bool names_orders = mentions(sheet.name, sheet_names::orders);
  const bool names_fleet = mentions(sheet.name, sheet_names::fleet);
  if (names_orders || names_fleet) {
    return {.speaks_of_vehicles = names_fleet,
            .by_name = either(names_orders, Role::orders, names_fleet, Role::fleet),
            .by_content = list};
  }
  // A list of depots has the columns of orders.
  if (mentions(sheet.name, sheet_names::depots)) return {.is_depots = true};
  const bool is_unnamed = !sheet.name.empty() && is_digit(sheet.name.back());
  return {.speaks_of_vehicles = is_unnamed || has_vehicle_header(table.text()),
          .by_name = list ? std::nullopt : measure,
          .by_content = list};
}

}  // namespace flexvrp
