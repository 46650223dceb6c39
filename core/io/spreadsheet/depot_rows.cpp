#include "core/io/spreadsheet/depot_rows.h"

#include <algorithm>

#include "core/io/reading/formats.h"
#include "core/io/reading/ids.h"
#include "core/io/sheet/numbers.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"

namespace flexvrp {
namespace {

std::optional<Point> parse_position(std::string_view text, Geometry geometry) {
  const auto pair = parse_pair(text);
  if (!pair) return std::nullopt;
  return geometry == Geometry::sphere ? Point{pair->second, pair->first}
                                      : Point{pair->first, pair->second};
}

/// Whether the test holds for a row's id, or for its name or address.
template <class Test>
bool is_called(const OrderRow& row, const SheetFacts& facts, const Test& test) {
  if (test(row.stop.id)) return true;
  const auto own = facts.rows.find(row.stop.id);
  return own != facts.rows.end() &&
         std::ranges::any_of(facts.label_columns, [&](const LabelColumn& column) {
           return column.names_rows && test(column.cells[own->second.index]);
         });
}

/// Marks the rows that pass, and returns whether there are any.
template <class Test>
bool mark(std::vector<OrderRow>& rows, const Test& test) {
  for (OrderRow& row : rows) row.is_depot = test(row);
  return std::ranges::any_of(rows, &OrderRow::is_depot);
}

/// The same, but only if exactly one row without a load is called so.
template <class Test>
OrderRow* only_row_called(std::vector<OrderRow>& rows, const SheetFacts& facts, const Test& test) {
  const auto fits = [&](const OrderRow& row) {
    return !has_demand(row.stop) && is_called(row, facts, test);
  };
  const auto found = std::ranges::find_if(rows, fits);
  return found != rows.end() && std::none_of(found + 1, rows.end(), fits) ? &*found : nullptr;
}

void follow_depot_flag(std::vector<OrderRow>& rows, const Ids& ids, Draft& draft) {
  const std::string& flag = draft.options.depot;
  // A fleet's sheet may start vehicles at other depots too.
  mark(rows, [&](const OrderRow& row) {
    return row.type == DepotType::certain && !draft.options.fleet.empty() && !has_demand(row.stop);
  });
  const std::optional<Point> position = parse_position(flag, draft.problem.travel.geometry);
  const auto is_flag = [name = lower(flag)](const std::string& cell) {
    return lower(cell) == name;
  };
  if (const auto row = ids.find(flag)) {
    rows[*row].is_depot = true;
  } else if (position) {
    if (ids.find("depot")) fail("--depot: gives coordinates, but a row is the depot already");
    draft.problem.depots.push_back({.id = "depot", .position = position});
  } else if (OrderRow* named = only_row_called(rows, draft.facts, is_flag)) {
    named->is_depot = true;
  } else if (draft.may_have_matrix()) {
    draft.problem.depots.push_back({.id = flag});
    draft.notes.push_back(
        fmt::format("the depot {} is no row, so it must be in the matrix", quote(flag)));
  } else {
    within("--depot", [&] { return ids.at(flag); });
  }
  const auto overruled = std::ranges::find_if(
      rows, [](const OrderRow& row) { return row.type == DepotType::certain && !row.is_depot; });
  if (overruled == rows.end()) return;
  draft.notes.push_back(fmt::format("--depot overrules the type, so line {}, {}, is a stop",
                                    overruled->line, quote(overruled->stop.id)));
}

/// By the surest sign that any row has. Returns whether one has any.
bool guess_depots(std::vector<OrderRow>& rows, const Draft& draft) {
  for (const DepotType type : {DepotType::certain, DepotType::possible}) {
    const auto by_type = [&](const OrderRow& row) {
      return row.type == type && (type == DepotType::certain || !has_demand(row.stop));
    };
    const auto by_id = [&](const OrderRow& row) {
      return !has_demand(row.stop) && depot_type(row.stop.id) == type;
    };
    if (mark(rows, by_type) || mark(rows, by_id)) return true;
  }
  if (!has_demand(rows[0].stop) && draft.shipments.empty() &&
      std::ranges::any_of(rows, has_demand, &OrderRow::stop)) {
    rows[0].is_depot = true;
    return true;
  }
  // Without loads, "Furniture Warehouse" could as well be a customer.
  const bool has_loads = std::ranges::any_of(rows, has_demand, &OrderRow::stop);
  OrderRow* named = only_row_called(rows, draft.facts, [&](const std::string& name) {
    if (has_loads || name == rows[0].stop.id) return Header(name).mentions("depot");
    return depot_type(name) != DepotType::none;
  });
  if (named != nullptr) named->is_depot = true;
  return named != nullptr;
}

}  // namespace

DepotType depot_type(std::string_view text) {
  if (is_one_of("depot warehouse hub base", fold(text))) return DepotType::certain;
  constexpr std::size_t longest = 20;
  if (text.size() > longest || std::ranges::any_of(text, is_digit)) return DepotType::none;
  const Header words(text);
  return words.mentions("depot") && words.has_only("depot main") ? DepotType::possible
                                                                 : DepotType::none;
}

void choose_depots(std::vector<OrderRow>& rows, Draft& draft) {
  Problem& problem = draft.problem;
  if (problem.depots.empty() && draft.options.depot.empty()) {
    if (guess_depots(rows, draft)) return;
    if (!draft.may_have_matrix()) fail("{}", no_depot_error);
    problem.depots.emplace_back();
    draft.facts.depot_is_unknown = true;
    return;
  }
  Ids ids("row with the id");
  for (const OrderRow& row : rows) ids.add(row.stop.id);
  if (problem.depots.empty()) {
    follow_depot_flag(rows, ids, draft);
    return;
  }
  mark(rows, [](const OrderRow& row) { return row.type == DepotType::certain; });
  for (const Depot& depot : problem.depots) {
    if (const auto row = ids.find(depot.id)) rows[*row].is_depot = true;
  }
}

void add_places(std::vector<OrderRow>& rows, Draft& draft) {
  Problem& problem = draft.problem;
  const Ids listed = Ids::of_depots(problem);
  problem.stops.reserve(rows.size());
  for (OrderRow& row : rows) {
    Stop& stop = row.stop;
    if (!row.is_depot) {
      problem.stops.push_back(std::move(stop));
      continue;
    }
    if (has_demand(stop)) {
      fail(
          "line {}: {} is a depot, but has a demand; if it is a customer, name the depot with "
          "--depot",
          row.line, quote(stop.id));
    }
    draft.notes.push_back(fmt::format("line {}, {}, is a depot", row.line, quote(stop.id)));
    draft.depot_among_stops = draft.depot_among_stops || !problem.stops.empty();
    if (stop.service > 0 && !draft.options.service)
      draft.notes.emplace_back("the depot's service time is not used");
    if (listed.find(stop.id)) continue;
    if (stop.windows.size() > 1) fail("line {}: a depot can have only one window", row.line);
    draft.depot_hours.resize(problem.depots.size());
    draft.depot_hours.push_back(stop.windows.empty() ? Window{} : stop.windows[0]);
    problem.depots.push_back({.id = stop.id, .position = stop.position, .place = stop.place});
  }
  draft.depot_hours.resize(problem.depots.size());
}

}  // namespace flexvrp
