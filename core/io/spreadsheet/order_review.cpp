#include "core/io/spreadsheet/order_review.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/io/sheet/numbers.h"
#include "core/io/spreadsheet/common_columns.h"
#include "core/io/spreadsheet/shipment_rows.h"
#include "core/io/vocabulary/cell_meaning.h"

namespace flexvrp {
namespace {

/// Columns that only their words make coordinates must come in pairs, and give way to named ones.
void review_coordinates(Guesses& guesses) {
  const auto drop_pair = [&](const std::string& one, const std::string& other) {
    guesses.drop_by_words(one);
    guesses.drop_by_words(other);
  };
  const bool named_plane = guesses.has_named("x") || guesses.has_named("to_x");
  for (const std::string prefix : {"", "from_", "to_"}) {
    if (named_plane || guesses.has(prefix + "lat") != guesses.has(prefix + "lon"))
      drop_pair(prefix + "lat", prefix + "lon");
    const bool sphere = guesses.has("lat") || guesses.has("to_lat");
    if (sphere || guesses.has(prefix + "x") != guesses.has(prefix + "y"))
      drop_pair(prefix + "x", prefix + "y");
  }
}

/// The field that the header shows, or else the numbers, since no latitude passes 90.
std::string_view order_in_cell(const Header& header, const std::vector<std::string>& cells) {
  if (header.mentions("lat") && header.mentions("lon"))
    return header.position_of("lat") < header.position_of("lon") ? "lat_lon" : "lon_lat";
  if (header.position_of("x") < header.position_of("y") && header.mentions("x")) return "x_y";
  double first = 0;
  double second = 0;
  for (const std::string& cell : cells) {
    const auto pair = parse_pair(cell).value_or(std::pair(0.0, 0.0));
    first = std::max(first, std::abs(pair.first));
    second = std::max(second, std::abs(pair.second));
  }
  if (std::max(first, second) > 180) return "x_y";
  if (std::max(first, second) > 90) return first > second ? "lon_lat" : "lat_lon";
  // A receiver and a map both give the latitude first.
  const std::vector<std::string> words = header.words_but("");
  return std::ranges::count(words, "gps") > 0 ? "lat_lon" : "";
}

/// Both coordinates in one cell, as a map copies them.
void review_joined_coordinates(Guesses& guesses) {
  const Words fields = {"x",        "lat",     "to_x",    "to_lat", "from_x",
                        "from_lat", "lat_lon", "lon_lat", "x_y"};
  if (std::ranges::any_of(fields, [&](auto field) { return guesses.has(field); })) return;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    const std::vector<std::string>& cells = guesses.surveys[column].cells;
    const std::string& text = guesses.header.cells[column];
    const Header header(fold(text) == "xy" ? "x y" : text);
    const auto is_pair = [](const std::string& cell) { return parse_pair(cell).has_value(); };
    if (guesses.given[column] || cells.empty() ||
        !header.mentions("lat lon x coordinate location") ||
        header.mentions("start origin pickup depot") || !std::ranges::all_of(cells, is_pair))
      continue;
    const std::string_view field = order_in_cell(header, cells);
    guesses.assign(column, field.empty() ? "lat_lon" : field);
    if (!field.empty()) return;
    guesses.doubts.push_back(
        {Doubt::Kind::unclear_header,
         fmt::format("column {0} ({1}) is read as latitude and then longitude; say so with "
                     "--column lat_lon={0}, or give lon_lat or x_y in its place",
                     quote(text), few_cells(cells)),
         text});
    return;
  }
}

void review_priority_words(Guesses& guesses) {
  for (std::size_t column = 0; column < guesses.fields.size() && !guesses.has("priority");
       ++column) {
    const std::vector<std::string>& cells = guesses.surveys[column].cells;
    const auto is_level = [](const std::string& cell) {
      return priority_of_word(cell).has_value();
    };
    if (guesses.is_free(column) && !cells.empty() && std::ranges::all_of(cells, is_level) &&
        guesses.suggests(column, "priority"))
      guesses.assign(column, "priority");
  }
}

/// Whatever its header, the column of kinds is the one that has those of `apart`.
void review_kinds(Guesses& guesses, const Problem& problem) {
  if (problem.apart.empty() || guesses.has("kind")) return;
  std::set<std::string> kinds;
  for (const auto& list : problem.apart)
    std::ranges::transform(list, std::inserter(kinds, kinds.end()), fold);
  const auto is_kind = [&](const std::string& cell) { return kinds.contains(fold(cell)); };
  std::vector<std::size_t> found;
  for (std::size_t column = 0; column < guesses.fields.size(); ++column) {
    const bool may_be =
        !guesses.given[column] && (guesses.is_free(column) || guesses.fields[column] == "type");
    if (may_be && std::ranges::any_of(guesses.cells(column), is_kind)) found.push_back(column);
  }
  if (found.size() != 1) {
    fail("{} the kinds to keep apart; name the column of kinds with --column kind=HEADER",
         found.empty() ? "no column has" : "several columns have");
  }
  guesses.assign(found[0], "kind");
}

}  // namespace

void review_order_columns(Guesses& guesses, const Draft& draft) {
  if (!draft.may_have_matrix()) guesses.drop("place");
  // Without a price, the column is only a note on the customer.
  if (!draft.options.usual_cost && !guesses.has("usual_cost")) guesses.drop("usual");
  review_coordinates(guesses);
  review_joined_coordinates(guesses);
  review_shipment_columns(guesses, draft);
  review_priority_words(guesses);
  review_kinds(guesses, draft.problem);
  review_dates(guesses);
}

}  // namespace flexvrp
