#include "core/io/sheet/sheet.h"

#include <algorithm>
#include <utility>

#include "core/io/read_problem.h"
#include "core/io/sheet/clock.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::size_t no_column = limits::table_columns;

/// What turns a number with this unit beside it into the unit of its column.
double factor_for(std::string_view cell, std::string_view unit, std::string_view caption) {
  const Header own(fmt::format("({})", unit));
  const Header column(caption);
  bool is_measure = false;
  for (const Quantity quantity :
       {Quantity::speed, Quantity::weight, Quantity::volume, Quantity::distance}) {
    const std::optional<Unit> from = own.unit(quantity);
    if (!from || !own.is_only_units()) continue;
    is_measure = true;
    const std::optional<Unit> to = column.unit(quantity);
    // Under "Cost per km", a cell's "EUR/mile" would have to be divided.
    if (to && (from->size == to->size || !column.mentions("cost"))) return from->size / to->size;
  }
  if (is_measure)
    fail("{} has a unit that its column does not; name one of its kind in the header", quote(cell));
  const bool only_counts = own.is_only_units() && !own.unit(Quantity::time) && !column.load_unit();
  if (!only_counts && !fold(caption).ends_with(fold(unit))) fail("{} is not a number", quote(cell));
  return 1;
}

}  // namespace

Sheet::Sheet(std::string_view text, SheetKind kind, const std::vector<std::string>& overrides,
             const Review& review, std::optional<TimeUnit> time_unit)
    : reader_(text),
      columns_(reader_, kind, overrides, review),
      numbers_(reader_),
      times_(columns_, reader_, time_unit) {}

std::vector<std::string> Sheet::headers(std::string_view field) const {
  std::vector<std::string> names;
  for (const std::size_t column : columns_.of(field)) {
    names.push_back(columns_.caption(column));
  }
  return names;
}

bool Sheet::is_totals_row() const {
  const std::string_view first = row_.cells[0].empty() ? text("id") : row_.cell(0);
  constexpr std::size_t longest_word = 12;
  if (first.size() > longest_word || std::ranges::any_of(first, is_digit)) return false;
  CsvRow below;
  return (Header(first).is("sum") || fold(first) == "grandtotal") &&
         !CsvReader(reader_).next(below);
}

bool Sheet::next() {
  const CsvRow& header = columns_.header();
  while (reader_.next(row_)) {
    const bool remark = row_.width() == 1 && header.width() > 1 && row_.cells[0].starts_with('#');
    if (remark || row_.cells == header.cells) continue;
    if (is_totals_row()) {
      notes_.push_back(row_.place() + " is a row of totals, and is left out");
      continue;
    }
    if (row_.width() > header.cells.size()) {
      fail("{}: has {} cells, but the header has {}; put quotes round a cell that holds {}",
           row_.place(), row_.width(), header.cells.size(),
           reader_.separator() == '\t' ? "a tab" : quote(std::string(1, reader_.separator())));
    }
    if (row_.cells.size() < header.width() && !std::exchange(has_short_row_, true)) {
      notes_.push_back(row_.place() + " is shorter than the header; missing cells count as empty");
    }
    return true;
  }
  return false;
}

std::string Sheet::place(std::size_t column) const {
  return row_.place() + ", column " + quote(columns_.header().cell(column));
}

std::string Sheet::place(std::string_view field, std::size_t nth) const {
  return place(column_of(field, nth));
}

std::size_t Sheet::column_of(std::string_view field, std::size_t nth) const {
  const std::vector<std::size_t>& columns = columns_.of(field);
  return nth < columns.size() ? columns[nth] : no_column;
}

template <class Parse>
std::optional<double> Sheet::read(std::size_t column, const Parse& parse) {
  const std::string_view cell = row_.cell(column);
  if (means_nothing(cell)) return std::nullopt;
  try {
    return parse(cell);
  } catch (const InputError& error) {
    fail("{}: {}", place(column), error.what());
  }
}

std::string_view Sheet::text(std::string_view field, std::size_t nth) const {
  return row_.cell(column_of(field, nth));
}

std::string Sheet::id_in(std::size_t column) const {
  return replace_all(without_zero_decimals(without_formula_guard(row_.cell(column))), "\n", " ");
}

std::string Sheet::id(std::string_view field) const {
  return id_in(column_of(field));
}

std::string Sheet::id(std::string_view field, const Ids& known) const {
  const std::string_view written = without_formula_guard(text(field));
  return known.has_exactly(written) ? std::string(written) : id(field);
}

std::vector<std::string> Sheet::skills(std::string_view field) const {
  if (means_nothing(text(field))) return {};
  const Words items = split(text(field), ",;|\n");
  check_count(place(field), items.size(), limits::skills);
  return {items.begin(), items.end()};
}

double Sheet::parse_amount(std::string_view cell, std::size_t column) {
  const auto [number, unit] = split_unit(cell);
  if (unit.empty()) return numbers_.read(cell);
  const std::pair key(column, std::string(unit));
  if (!factors_.contains(key)) factors_[key] = factor_for(cell, unit, columns_.caption(column));
  return numbers_.read(number) * factors_[key];
}

std::optional<double> Sheet::amount_in(std::size_t column) {
  return read(column, [&](std::string_view cell) {
    return non_negative("the value", parse_amount(cell, column));
  });
}

std::optional<double> Sheet::price_of_time(std::string_view field) {
  const std::size_t column = column_of(field);
  const std::optional<double> price = amount_in(column);
  if (!price) return std::nullopt;
  if (!minutes_per_price_.contains(column)) {
    const Header header(columns_.caption(column));
    const std::optional<Unit> unit = header.unit(Quantity::time);
    const bool hourly = field == "hourly_cost" || header.mentions("hourly");
    minutes_per_price_[column] = unit ? unit->size : 1;
    if (hourly && !unit) minutes_per_price_[column] = minutes_per_hour;
  }
  return *price / minutes_per_price_[column];
}

std::optional<double> Sheet::amount(std::string_view field) {
  return amount_in(column_of(field));
}

std::optional<int> Sheet::whole(std::string_view field, std::size_t limit) {
  const std::optional<double> value = amount(field);
  if (!value) return std::nullopt;
  return within(place(field), [&] { return whole_number(*value, limit); });
}

std::vector<double> Sheet::amounts(std::string_view field, double if_empty) {
  std::vector<double> all;
  for (const std::size_t column : columns_.of(field)) {
    all.push_back(amount_in(column).value_or(if_empty));
  }
  return all;
}

std::optional<double> Sheet::duration(std::string_view field, std::size_t nth) {
  const std::size_t column = column_of(field, nth);
  return read(column,
              [&](std::string_view cell) { return times_.duration(cell, column, numbers_); });
}

std::optional<double> Sheet::time_in(std::size_t column) {
  return read(column,
              [&](std::string_view cell) { return times_.time(cell, column, row_, numbers_); });
}

std::optional<double> Sheet::time(std::string_view field) {
  return time_in(column_of(field));
}

std::optional<Point> Sheet::position(Geometry geometry, const std::string& prefix) {
  const bool sphere = geometry == Geometry::sphere;
  const auto coordinate = [&](const char* field, double limit) {
    return read(column_of(prefix + field), [&](std::string_view cell) {
      // Degrees have no thousands, so any one mark is the decimal one.
      const auto degrees = sphere ? parse_number(replace_all(cell, ",", ".")) : std::nullopt;
      const double value = degrees ? *degrees : numbers_.read(cell);
      if (sphere && std::abs(value) > limit) {
        fail("{0} is outside -{1} to {1}{2}", value, limit,
             std::abs(value) <= 180 ? "; are latitude and longitude swapped?" : "");
      }
      return value;
    });
  };
  const std::optional<double> x = coordinate(sphere ? "lon" : "x", 180);
  const std::optional<double> y = coordinate(sphere ? "lat" : "y", 90);
  if (x.has_value() != y.has_value()) fail("{}: has only one of its coordinates", row_.place());
  return x ? std::optional(Point{*x, *y}) : std::nullopt;
}

/// Nobody opens at one in the morning, but in two cells the PM need not hold for both.
void Sheet::check_half_of_day(std::size_t open, std::size_t close) {
  const std::string_view from = row_.cell(open);
  const bool is_early = from.size() == 4 && from[0] >= '1' && from[0] <= '4' && from[1] == ':';
  if (!is_early || !fold(row_.cell(close)).ends_with("pm") ||
      std::exchange(doubts_half_of_day_, true))
    return;
  notes_.push_back(fmt::format("{}{}: {} is read as in the morning; add PM if it is not", "",
                               place(open), quote(from)));
}

std::vector<Window> Sheet::windows(std::string_view open, std::string_view close,
                                   std::string_view ranges, std::optional<std::size_t> only) {
  const auto columns_of = [&](std::string_view field) {
    return only ? std::vector{column_of(field, *only)} : columns_.of(field);
  };
  std::vector<Window> all;
  std::vector<std::size_t> opens = columns_of(open);
  std::vector<std::size_t> closes = columns_of(close);
  const std::size_t pairs = std::max(opens.size(), closes.size());
  opens.resize(pairs, no_column);
  closes.resize(pairs, no_column);
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    const std::optional<double> from = time_in(opens[pair]);
    const std::optional<double> to = time_in(closes[pair]);
    if (!from && !to) continue;
    if (from && to && *to < *from) {
      fail("{}: closes at {}, before it opens at {}{}", place(closes[pair]),
           quote(row_.cell(closes[pair])), quote(row_.cell(opens[pair])),
           has_clock_times() ? "; write the next day's 01:00 as 25:00" : "");
    }
    check_half_of_day(opens[pair], closes[pair]);
    all.push_back({from.value_or(0), as_bound(to.value_or(infinity))});
  }
  for (const std::size_t column : columns_of(ranges)) {
    if (means_nothing(row_.cell(column))) continue;
    within(place(column), [&] {
      for (const std::string_view range : split(row_.cell(column), ",;|\n")) {
        const auto [from, to] = split_range(range);
        const double first = times_.time(from, column, row_, numbers_);
        all.push_back(ordered_window(first, times_.time(to, column, row_, numbers_)));
        check_count("windows", all.size(), limits::pieces);
      }
    });
  }
  return all;
}

void Sheet::add_notes(std::vector<std::string>& notes) const {
  notes.insert(notes.end(), notes_.begin(), notes_.end());
}

}  // namespace flexvrp
