#include "core/io/spreadsheet/drivers_sheet.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/io/cargo.h"
#include "core/io/plan_formats.h"
#include "core/io/reading/route_builder.h"
#include "core/io/sheet/sheet.h"
#include "core/io/spreadsheet/driver_edits.h"
#include "core/io/spreadsheet/driver_rows.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

constexpr std::array sheet_columns = {ColumnKind{"route", "route"},
                                      ColumnKind{"vehicle", "vehicle"}, ColumnKind{"stop", "stop"}};

constexpr std::string_view leading_columns =
    "route,vehicle,sequence,stop,arrival,start,leave,waiting,early,late,drive,distance,demand,"
    "remarks";
constexpr std::string_view goods_header = ",loaded,unloaded,on_board";

/// The cells after the route and the vehicle.
std::string line_of(const Problem& problem, const DriverRow& row, const RulesInUse& rules) {
  std::vector<std::string> cells = {row.sequence ? std::to_string(*row.sequence) : "",
                                    csv_text(row.stop)};
  for (const auto& time : {row.arrival, row.start, row.leave}) {
    cells.push_back(time ? short_time(problem, *time) : "");
  }
  for (const auto& number : {row.waiting, row.early, row.late, row.drive, row.distance}) {
    cells.push_back(number ? short_number(*number) : "");
  }
  cells.push_back(short_numbers(row.demand));
  cells.push_back(csv_text(row.remarks));
  if (rules.goods) {
    for (const auto& amounts : {row.goods.loaded, row.goods.unloaded, row.goods.on_board}) {
      cells.push_back(short_numbers(amounts));
    }
  }
  if (rules.split) cells.push_back(row.parts ? std::to_string(*row.parts) : "");
  return join(cells, ",") + "\r\n";
}

/// Whether one of the first rows has all these headers, and exactly so.
bool has_headers(std::string_view text, std::string_view names) {
  constexpr std::size_t most_title_rows = 30;
  CsvReader reader(text);
  CsvRow row;
  const auto is_in_row = [&](std::string_view name) {
    return std::ranges::any_of(row.cells, [&](const auto& cell) { return fold(cell) == name; });
  };
  for (std::size_t seen = 0; seen < most_title_rows && reader.next(row); ++seen) {
    if (std::ranges::all_of(split(names), is_in_row)) return true;
  }
  return false;
}

bool is_break(const Sheet& sheet) {
  const auto says_so = [](const std::string& cell) { return lower(cell) == break_remark; };
  return sheet.text("stop").empty() && std::ranges::any_of(sheet.row().cells, says_so);
}

/// A column that only shows how the sheet was edited, so that its cells are never an error.
class Witness {
 public:
  Witness(const Sheet& sheet, std::string_view names) : sheet_(&sheet) {
    const std::vector<std::string>& headers = sheet.columns().header().cells;
    const auto is_named = [&](const std::string& cell) { return is_one_of(names, fold(cell)); };
    column_ = static_cast<std::size_t>(std::ranges::find_if(headers, is_named) - headers.begin());
  }

  [[nodiscard]] std::optional<double> value() const {
    const std::string_view cell = sheet_->row().cell(column_);
    const std::optional<double> number = parse_number(replace_all(cell, ",", "."));
    return number ? number : parse_clock(cell);
  }

 private:
  const Sheet* sheet_;
  std::size_t column_ = 0;
};

/// An id that the problem has is taken as it stands, with any spaces at its ends.
std::string id_of(const Sheet& sheet, std::string_view field, const Ids& known) {
  if (!sheet.has(field)) return "";
  const std::string_view written = sheet.row().untrimmed(sheet.columns().of(field).front());
  const bool is_guarded = written.starts_with("'\t") || without_formula_guard(written) != written;
  const std::string_view id = written.substr(is_guarded ? 1 : 0);
  return known.has_exactly(id) ? std::string(id) : sheet.id(field, known);
}

}  // namespace

std::string drivers_sheet(const Problem& problem, const Plan& plan) {
  const RulesInUse rules(problem);
  const Cargo cargo(problem);
  std::string text = fmt::format("{}{}{}\r\n", leading_columns, rules.goods ? goods_header : "",
                                 rules.split ? ",parts" : "");
  for (std::size_t at = 0; at < plan.routes.size(); ++at) {
    const std::string vehicle = csv_text(problem.vehicle(plan.routes[at].vehicle).id);
    for (const DriverRow& row : driver_rows(problem, cargo, plan.routes[at])) {
      text += fmt::format("{},{},{}", at + 1, vehicle, line_of(problem, row, rules));
    }
  }
  for (const Unserved& entry : plan.unserved) {
    const DriverRow row{.stop = problem.stop(entry.stop).id,
                        .remarks = "unserved: " + entry.reason};
    text += ",," + line_of(problem, row, rules);
  }
  return for_excel(std::move(text));
}

SheetKind drivers_sheet_kind() {
  return {.columns = sheet_columns, .flag_prefix = ""};
}

bool has_stops_in_order(std::string_view text) {
  return has_headers(text, "vehicle stop");
}

bool looks_like_route_sheet(std::string_view text) {
  return has_headers(text, "vehicle stop sequence arrival");
}

bool looks_like_written_route(std::string_view text) {
  return has_headers(text, "vehicle sequence stop arrival start leave");
}

bool looks_like_plan_summary(std::string_view text) {
  return has_headers(text, "route vehicle stops departure");
}

bool looks_like_drivers_sheet(std::string_view text) {
  return Columns::best_fit(CsvReader(text), drivers_sheet_kind(), {}) == sheet_columns.size();
}

void read_drivers_sheet(std::string_view text, RouteBuilder& builder) {
  Sheet sheet(text, drivers_sheet_kind(), {});
  const Witness sequence(sheet, "sequence seq position stopsequence stoporder visitorder");
  const Witness arrival(sheet, "arrival");
  const Witness start(sheet, "start");
  const Witness leave(sheet, "leave");
  const Witness drive(sheet, "drive");
  const Witness parts(sheet, "parts");
  const bool has_parts = RulesInUse(builder.problem()).split;
  std::vector<EditedRow> rows;
  double rest = 0;
  while (sheet.next()) {
    // The times show a break too, where the remarks were deleted.
    if (is_break(sheet) || (sheet.text("stop").empty() && start.value() && !arrival.value())) {
      rest += leave.value().value_or(0) - start.value().value_or(0);
      continue;
    }
    // Without routes, the sheet is one route.
    EditedRow row{.line = sheet.row().line,
                  .route = sheet.has("route") ? sheet.id("route") : "the only one",
                  .vehicle = id_of(sheet, "vehicle", builder.vehicles()),
                  .stop = id_of(sheet, "stop", builder.places()),
                  .sequence = sequence.value(),
                  .arrival = arrival.value(),
                  .leave = leave.value(),
                  .drive = drive.value(),
                  .rest_before = std::exchange(rest, 0)};
    if (const std::optional<double> count = has_parts ? parts.value() : std::nullopt)
      row.parts = within(sheet.row().place() + ", parts",
                         [&] { return whole_number(*count, limits::parts); });
    if (row.stop.empty() && (row.route.empty() || !sheet.has("route"))) continue;
    const std::optional<std::size_t> place = builder.places().find(row.stop);
    if (place && *place < builder.problem().depots.size()) row.role = EditedRow::Role::depot;
    rows.push_back(std::move(row));
    within(sheet.row().place(),
           [&] { check_count("rows", rows.size(), limits::visits + (2 * limits::routes)); });
  }
  add_edited_routes(std::move(rows), builder);
}

}  // namespace flexvrp
