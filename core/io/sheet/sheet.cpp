#include "core/io/sheet/sheet.h"

#include <algorithm>
#include <utility>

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
             const Review& review, const TimeSettings& times)
    : reader_(text),
      columns_(reader_, kind, overrides, review),
      numbers_(reader_),
      calendar_(columns_, reader_, times.date),
      rows_(columns_, calendar_, reader_),
      times_(columns_, calendar_, reader_, times) {}

std::vector<std::string> Sheet::headers(std::string_view field) const {
  std::vector<std::string> names;
  for (const std::size_t column : columns_.of(field)) {
    names.push_back(columns_.caption(column));
  }
  return names;
}

std::string Sheet::place(std::size_t column) const {
  const std::string_view header = columns_.header().cell(column);
  return row_.place() + ", " + (header.empty() ? position_name(column) : "column " + quote(header));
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

std::optional<Point> Sheet::joined_position() const {
  for (const std::string_view field : {"lat_lon", "lon_lat", "x_y"}) {
    if (!is_filled(field)) continue;
    const auto pair = parse_pair(text(field));
    if (!pair) fail("{}: {} is not two coordinates", place(field), quote(text(field)));
    return field == "lat_lon" ? Point{pair->second, pair->first} : Point{pair->first, pair->second};
  }
  return std::nullopt;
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
  if (x && y) return Point{*x, *y};
  return prefix.empty() ? joined_position() : std::nullopt;
}

/// Nobody opens at one in the morning, but in two cells the PM need not hold for both.
void Sheet::check_half_of_day(std::size_t open, std::size_t close) {
  const std::string_view from = row_.cell(open);
  const bool is_early = from.size() == 4 && from[0] >= '1' && from[0] <= '4' && from[1] == ':';
  if (!is_early || !fold(row_.cell(close)).ends_with("pm")) return;
  doubt_once(Doubt::Kind::half_of_day, fmt::format("{}: {} is read as in the morning; add AM or PM",
                                                   place(open), quote(from)));
}

void Sheet::doubt_once(Doubt::Kind kind, std::string text) {
  if (std::ranges::count(doubts_, kind, &Doubt::kind) == 0)
    doubts_.push_back({kind, std::move(text)});
}

/// A booked slot lies within the opening hours. One that does not may be a further window.
std::vector<Window> Sheet::in_both(const std::vector<Window>& hours,
                                   const std::vector<Window>& slots, std::size_t slot_column) {
  std::vector<Window> shared;
  for (const Window& slot : slots) {
    for (const Window& open : hours) {
      const Window both{std::max(slot.open, open.open), std::min(slot.close, open.close)};
      if (both.open < both.close || (both.open == slot.open && both.close == slot.close))
        shared.push_back(both);
      check_count("windows", shared.size(), limits::pieces);
    }
  }
  if (!shared.empty()) return shared;
  doubt_once(Doubt::Kind::two_windows,
             fmt::format("{}: {} is outside the row's opening hours, so both are read as windows "
                         "to choose from; --column ignore=HEADER drops one",
                         place(slot_column), quote(row_.cell(slot_column))));
  shared = hours;
  shared.insert(shared.end(), slots.begin(), slots.end());
  return shared;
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
    const std::optional<double> to = read(closes[pair], [&](std::string_view cell) {
      return times_.closing_time(cell, closes[pair], row_, numbers_);
    });
    if (!from && !to) continue;
    if (from && to && *to < *from) {
      fail("{}: closes at {}, before it opens at {}{}", place(closes[pair]),
           quote(row_.cell(closes[pair])), quote(row_.cell(opens[pair])),
           has_clock_times() ? "; write the next day's 01:00 as 25:00" : "");
    }
    check_half_of_day(opens[pair], closes[pair]);
    all.push_back({from.value_or(0), as_bound(to.value_or(infinity))});
  }
  std::vector<Window> slots;
  for (const std::size_t column : columns_of(ranges)) {
    if (means_nothing(row_.cell(column))) continue;
    within(place(column), [&] {
      for (const std::string_view range : split(row_.cell(column), ",;|\n")) {
        const auto [from, to] = split_range(range);
        const double first = times_.time(from, column, row_, numbers_);
        slots.push_back(ordered_window(first, times_.closing_time(to, column, row_, numbers_)));
        check_count("windows", slots.size(), limits::pieces);
      }
    });
  }
  if (slots.empty()) return all;
  return all.empty() ? slots : in_both(all, slots, columns_of(ranges)[0]);
}

}  // namespace flexvrp
