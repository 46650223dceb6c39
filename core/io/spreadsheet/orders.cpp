#include <algorithm>
#include <utility>

#include "core/io/reading/formats.h"
#include "core/io/sheet/sheet.h"
#include "core/io/spreadsheet/common_columns.h"
#include "core/io/spreadsheet/depot_rows.h"
#include "core/io/spreadsheet/order_review.h"
#include "core/io/spreadsheet/relation_rows.h"
#include "core/io/spreadsheet/row_names.h"
#include "core/io/spreadsheet/row_reader.h"
#include "core/io/spreadsheet/shipment_rows.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/order_columns.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

/// Whether any columns, a shipment's included, hold such coordinates.
bool has_pair(const Sheet& sheet, const std::string& one, const std::string& other) {
  bool found = false;
  for (const char* prefix : {"", "from_", "to_"}) {
    const bool has_one = sheet.has(prefix + one);
    if (has_one != sheet.has(prefix + other)) {
      fail("{0}: has no column for {1}; name it with --column {1}=HEADER",
           sheet.columns().header().place(), prefix + (has_one ? other : one));
    }
    found = found || has_one;
  }
  return found;
}

/// Returns whether the sheet has coordinates.
bool read_geometry(const Sheet& sheet, Problem& problem) {
  const bool plane = has_pair(sheet, "x", "y") || sheet.has("x_y");
  const bool sphere = has_pair(sheet, "lat", "lon") || sheet.has("lat_lon") || sheet.has("lon_lat");
  const bool placed =
      std::ranges::any_of(problem.depots, [](const Depot& at) { return at.position.has_value(); });
  Geometry& geometry = problem.travel.geometry;
  if (plane && sphere) {
    fail("has both x, y and lat, lon; drop one pair with --column ignore=HEADER");
  }
  if (!plane && !sphere) return false;
  const Geometry found = sphere ? Geometry::sphere : Geometry::plane;
  if (placed && found != geometry) fail("x and y cannot be mixed with lat and lon in one problem");
  geometry = found;
  return true;
}

std::vector<OrderRow> read_rows(Sheet& sheet, Draft& draft) {
  note_columns(sheet, order_sheet, draft);
  const bool has_coordinates = read_geometry(sheet, draft.problem);
  const bool needs_positions = !draft.may_have_matrix();
  if (needs_positions && !has_coordinates) {
    fail("{}: has no columns for x and y, or lat and lon; name them with --column, or give --times",
         sheet.columns().header().place());
  }

  std::vector<OrderRow> rows;
  RowNames names(sheet, draft);
  RowReader reader(sheet, draft);
  for (std::size_t number = 1; sheet.next(); ++number) {
    if (number > limits::stops + limits::depots) {
      fail("{}: is above the limit of {} stops", sheet.row().place(), limits::stops);
    }
    OrderRow row = reader.read(names.next());
    const std::string id = row.stop.id;
    const std::size_t shipments = draft.shipments.size();
    for (Stop& stop : stops_of_row(sheet, std::move(row.stop), draft)) {
      if (needs_positions && !stop.position) {
        fail("{}: {} has no coordinates", sheet.row().place(), quote(stop.id));
      }
      rows.push_back({.stop = std::move(stop), .line = row.line, .type = row.type});
    }
    note_relations(sheet, id, draft.shipments.size() > shipments, draft);
  }
  add_labelled_ends(rows, draft);
  if (rows.empty()) fail("has no rows below its header");
  note_rows(sheet, draft);
  reader.finish();
  names.add_notes();
  return rows;
}

void note_facts(const Sheet& sheet, bool has_any_load, Draft& draft) {
  SheetFacts& facts = draft.facts;
  const Columns& columns = sheet.columns();
  const std::string_view load = has_any_load && !sheet.has("demand") ? "pickup" : "demand";
  draft.load_headers = sheet.headers(load);
  for (const std::size_t column : columns.of(load))
    facts.load_is_by_words.push_back(columns.match(column).by_words);
  facts.mappings.push_back(columns.lists());
  if (sheet.has("x")) facts.position_unit = Header(sheet.headers("x")[0]).unit(Quantity::distance);
  draft.has_spreadsheet = true;
}

void add_orders(Sheet& sheet, Draft& draft) {
  const ReadOptions& options = draft.options;
  std::vector<OrderRow> rows = read_rows(sheet, draft);
  note_facts(sheet, std::ranges::any_of(rows, has_demand, &OrderRow::stop) || has_loads(draft),
             draft);
  choose_depots(rows, draft);
  add_places(rows, draft);
  if (draft.has_own_costs || !options.fleet.empty()) return;
  if (draft.problem.depots.size() > 1) {
    fail("has several depots; give their vehicles with --fleet, or choose one with --depot");
  }
  require_capacity_flag(draft);
  Vehicle& vehicle = add_default_vehicle(draft.problem);
  vehicle.shift = draft.depot_hours[0];
  vehicle.count = std::max(vehicle.count, static_cast<int>(draft.shipments.size()));
  note_no_fleet_size(draft);
}

}  // namespace

bool looks_like_orders(std::string_view text, const ReadOptions& options) {
  const CsvReader reader(text);
  return reader.separator() != ' ' && Columns::best_fit(reader, order_sheet, options.columns) > 2;
}

void read_orders(std::string_view text, Draft& draft) {
  const ReadOptions& options = draft.options;
  SheetKind kind = order_sheet;
  if (draft.may_have_matrix() && CsvReader(text).has_one_column()) kind.list_field = "id";
  if (!draft.has_own_costs && kind.list_field.empty() &&
      Columns::best_fit(CsvReader(text), kind, options.columns) == 0) {
    fail(
        "is not JSON, Solomon or VRPLIB, nor a spreadsheet with known column names; name a "
        "spreadsheet's columns with --column FIELD=HEADER{}",
        first_headers(CsvReader(text)));
  }
  const auto review = [&](Guesses& guesses) { review_order_columns(guesses, draft); };
  Sheet sheet(text, kind, options.columns, review, time_settings(draft));
  try {
    add_orders(sheet, draft);
  } catch (const InputError& error) {
    fail("{}", with_columns(error.what(), {sheet.columns().lists()}));
  }
}

}  // namespace flexvrp
