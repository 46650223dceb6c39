// A plan as a workbook: a summary, and a sheet for each route that can be edited and read back.

#include <utility>

#include "core/io/plan_formats.h"
#include "core/io/spreadsheet/driver_rows.h"
#include "core/io/spreadsheet/drivers_sheet.h"
#include "core/io/text/strings.h"
#include "core/io/workbook/table.h"
#include "core/io/workbook/workbook_writer.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

class PlanWorkbook {
 public:
  PlanWorkbook(const Problem& problem, const Plan& plan)
      : problem_(&problem),
        plan_(&plan),
        cargo_(problem),
        dimensions_(problem.load_dimensions()),
        rules_(problem) {}

  [[nodiscard]] std::string bytes() {
    book_.add_sheet("Summary", false);
    write_totals();
    write_route_list();
    write_faults();
    for (std::size_t at = 0; at < plan_->routes.size(); ++at) {
      book_.add_sheet(fmt::format("Route {}", at + 1), true);
      write_route(plan_->routes[at]);
    }
    return book_.finish();
  }

 private:
  void write_totals() {
    const Plan& plan = *plan_;
    const auto total = [&](std::string_view name, auto value) {
      book_.header(name).number(static_cast<double>(value)).end_row();
    };
    book_.header("problem").text(problem_->name).end_row();
    book_.header("feasible").text(plan.feasible ? "yes" : "no").end_row();
    total("cost", plan.cost);
    total("vehicles", plan.routes.size());
    total("stops served", stops_served(plan));
    total("stops unserved", plan.unserved.size());
    total("distance", plan.totals.distance);
    total("duration", plan.totals.duration);
    const Costs& costs = plan.costs;
    for (const auto& [name, value] :
         {std::pair("time outside windows", plan.totals.time_outside_windows),
          std::pair("time saved", plan.totals.time_saved),
          std::pair("cost of vehicles", costs.fixed), std::pair("cost of distance", costs.distance),
          std::pair("cost of duration", costs.duration),
          std::pair("cost of overtime", costs.overtime), std::pair("cost of windows", costs.window),
          std::pair("cost of travel time", costs.travel_time),
          std::pair("cost of excess load", costs.excess_load),
          std::pair("cost of other drivers", costs.usual),
          std::pair("cost of uneven shares", costs.balance),
          std::pair("cost of skipped stops", costs.skipped)}) {
      if (value != 0) total(name, value);
    }
  }

  void write_route_list() {
    book_.end_row();
    headers("route vehicle stops departure return distance duration cost");
    load_headers("load");
    book_.end_row();
    double number = 0;
    for (const TimedRoute& route : plan_->routes) {
      book_.number(++number).text(problem_->vehicle(route.vehicle).id);
      book_.number(static_cast<double>(route.visits.size()));
      time(route.departure);
      time(route.return_time);
      book_.number(route.totals.distance).number(route.totals.duration).number(route.costs.total());
      loads(highest_load(cargo_.handovers(route)));
      book_.end_row();
    }
  }

  void write_faults() {
    if (!plan_->unserved.empty()) start_list("unserved reason");
    for (const Unserved& entry : plan_->unserved) {
      book_.text(problem_->stop(entry.stop).id).text(entry.reason).end_row();
    }
    bool has_header = false;
    for (const Violation& violation : plan_->violations) {
      if (violation.rule == "unserved") continue;  // Listed above.
      if (!std::exchange(has_header, true)) start_list("broken how");
      book_.text(violation.rule).text(violation.message).end_row();
    }
  }

  void write_route(const TimedRoute& route) {
    headers("vehicle sequence stop arrival start leave waiting early late drive distance");
    load_headers("demand");
    if (rules_.split) book_.header("parts");
    if (rules_.goods) {
      for (const char* name : {"loaded", "unloaded", "on_board"}) load_headers(name);
    }
    book_.header("remarks").end_row();
    for (const DriverRow& row : driver_rows(*problem_, cargo_, route)) {
      book_.text(problem_->vehicle(route.vehicle).id).number(row.sequence).text(row.stop);
      for (const auto& each : {row.arrival, row.start, row.leave}) time(each);
      for (const auto& each : {row.waiting, row.early, row.late, row.drive, row.distance}) {
        book_.number(each);
      }
      loads(row.demand);
      if (rules_.split) book_.number(row.parts);
      if (rules_.goods) {
        loads(row.goods.loaded);
        loads(row.goods.unloaded);
        loads(row.goods.on_board);
      }
      book_.text(row.remarks).end_row();
    }
  }

  void start_list(std::string_view names) {
    book_.end_row();
    headers(names);
    book_.end_row();
  }

  void headers(std::string_view names) {
    for (const std::string_view name : split(names)) book_.header(name);
  }

  void load_headers(const std::string& name) {
    for (std::size_t at = 0; at < dimensions_; ++at) {
      book_.header(dimensions_ == 1 ? name : fmt::format("{} {}", name, at + 1));
    }
  }

  void loads(const std::vector<double>& amounts) {
    for (std::size_t at = 0; at < dimensions_; ++at) {
      book_.number(at < amounts.size() ? std::optional(amounts[at]) : std::nullopt);
    }
  }

  void time(std::optional<double> value) {
    if (problem_->clock_times) {
      book_.clock(value);
    } else {
      book_.number(value);
    }
  }

  const Problem* problem_;
  const Plan* plan_;
  Cargo cargo_;
  std::size_t dimensions_;
  RulesInUse rules_;
  WorkbookWriter book_;
};

}  // namespace

std::string plan_workbook(const Problem& problem, const Plan& plan) {
  return PlanWorkbook(problem, plan).bytes();
}

void read_plan_workbook(std::string bytes, RouteBuilder& builder) {
  const Workbook workbook(std::move(bytes));
  bool is_plan = false;
  std::size_t text_bytes = 0;
  for (const Worksheet& sheet : workbook.sheets()) {
    if (sheet.is_hidden) continue;
    within_sheet(sheet, [&] {
      const Table table(read_grid(workbook, sheet, all_rows, Spaces::keep));
      check_text_size(text_bytes += table.text().size());
      if (looks_like_plan_summary(table.text())) {
        is_plan = true;  // It may have no routes.
      } else if (has_stops_in_order(table.text())) {
        is_plan = true;
        table.require_values(drivers_sheet_kind(), {});
        read_drivers_sheet(table.text(), builder);
      }
    });
  }
  if (!is_plan) fail("is not a plan: no sheet has the columns vehicle and stop");
}

}  // namespace flexvrp
