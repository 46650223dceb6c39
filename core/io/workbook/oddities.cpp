#include "core/io/workbook/oddities.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// A matrix has the field "entry" in every column.
constexpr std::string_view added_up =
    "entry demand pickup setup service pickup_service skip_cost late_fee count";
constexpr std::string_view measured =
    "entry demand pickup capacity setup service pickup_service max_distance max_duration max_drive "
    "overtime_after break_duration reload_time speed";
constexpr std::string_view amount_fields =
    "entry x y demand pickup capacity skip_cost late_fee late_cost early_cost fixed_cost "
    "distance_cost duration_cost hourly_cost overtime_cost max_distance speed_factor";
constexpr std::string_view times_of_day =
    "open close release pickup_open pickup_close shift_start shift_end latest_departure "
    "break_start break_end";

/// Text such as "1,250", whose mark may be for thousands or decimals.
bool is_in_doubt(std::string_view text, char mark) {
  constexpr std::size_t group = 3;
  const std::size_t at = text.find(mark);
  return at <= group && text.size() == at + 1 + group && text[0] != '0' &&
         all_digits(text.substr(0, at)) && all_digits(text.substr(at + 1));
}

bool has_decimal_comma(std::string_view text) {
  const std::size_t at = text.find(',');
  return at != std::string_view::npos && all_digits(text.substr(0, at)) &&
         all_digits(text.substr(at + 1));
}

/// A night runs on into the small hours. Filling a time down adds a day in each row.
bool hides_days(std::string_view time, std::string_view above) {
  constexpr double day = 24 * minutes_per_hour;
  constexpr double end_of_night = 30 * minutes_per_hour;
  const double minutes = parse_clock(time).value_or(0);
  return minutes > end_of_night || parse_clock(above) == minutes - day;
}

class Finder {
 public:
  Finder(const Grid& grid, std::size_t margin) : grid_(&grid), margin_(margin) {
    // Real numbers have a point here in any language, so they are no guide to those in text.
    has_commas_ = std::ranges::any_of(grid.cells, [&](const Grid::Cell& cell) {
      return cell.kind == Grid::Kind::text && has_decimal_comma(grid.text(cell));
    });
    for (const Grid::Merge& merge : grid.merges) merged_.emplace(merge.top, merge.column);
  }

  std::vector<Oddity> find() {
    const auto& rows = grid_->rows;
    if (const auto first = std::ranges::find_if(rows, &Grid::Row::is_hidden); first != rows.end()) {
      const auto count =
          static_cast<std::size_t>(std::ranges::count_if(rows, &Grid::Row::is_hidden));
      found_.push_back(
          {.doubt = {
               Doubt::Kind::hidden_rows,
               fmt::format(
                   "has {}, from row {}, which would be read like the others; delete or show them",
                   counted(count, "hidden row"), first->number)}});
    }
    for (const Grid::Row& row : rows) {
      for (std::size_t at = row.first; at < row.end; ++at) check(row.number, grid_->cells[at]);
    }
    return std::move(found_);
  }

 private:
  void check(std::uint32_t row, const Grid::Cell& cell) {
    const std::string_view text = grid_->text(cell);
    const auto add = [&](Doubt::Kind kind, std::string_view fields, std::string_view cause) {
      if (cell.column < margin_ || !seen_.emplace(cell.column, fields).second) return;
      found_.push_back({{kind, fmt::format("cell {} holds {}{}", cell_name(row, cell.column),
                                           quote(text), cause)},
                        cell.column - margin_,
                        fields});
    };
    if (!text.empty() && is_digit(text[0]) && merged_.contains({row, cell.column}) && text != "0") {
      add(Doubt::Kind::merged_cell, added_up,
          " and is merged over several rows, so it would count in full for each; give each row its "
          "own");
    }
    if (cell.kind == Grid::Kind::next_day && hides_days(text, above_[cell.column])) {
      add(Doubt::Kind::cell_format, times_of_day,
          ", though its format shows a time of the first day; type the time again, or give it the "
          "format [h]:mm");
    }
    if (cell.kind == Grid::Kind::time || cell.kind == Grid::Kind::next_day)
      above_[cell.column] = text;
    if (cell.kind == Grid::Kind::with_word)
      add(Doubt::Kind::cell_format, measured,
          ", and its format shows a unit that is not known; name a known one in the header");
    if (cell.kind == Grid::Kind::text &&
        (is_in_doubt(text, ',') || (has_commas_ && is_in_doubt(text, '.')))) {
      add(Doubt::Kind::cell_format, amount_fields,
          " as text, whose mark may be for thousands or decimals; make it a number");
    }
  }

  const Grid* grid_;
  std::size_t margin_;
  bool has_commas_ = false;
  std::set<std::pair<std::uint32_t, std::uint16_t>> merged_;
  std::map<std::uint16_t, std::string_view> above_;  ///< By column, the last time.
  std::set<std::pair<std::uint16_t, std::string_view>> seen_;
  std::vector<Oddity> found_;
};

}  // namespace

std::vector<Oddity> find_oddities(const Grid& grid, std::size_t margin) {
  return Finder(grid, margin).find();
}

}  // namespace flexvrp
