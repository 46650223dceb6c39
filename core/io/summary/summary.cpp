#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/io/cargo.h"
#include "core/io/names.h"
#include "core/io/plan_formats.h"
#include "core/io/remarks.h"
#include "core/io/text/values.h"
#include "core/text/printable.h"
#include "core/text/utf8.h"

namespace flexvrp {
namespace {

/// Up to this many stops, each gets a line. Past it, only those with a remark do.
constexpr std::size_t most_stops_in_full = 40;
constexpr std::size_t line_width = 100;

std::string padded(std::string text, std::size_t columns) {
  return text.append(columns - std::min(columns, display_width(text)), ' ');
}

std::string cost_line(const Costs& costs) {
  std::vector<std::string> parts;
  for (const auto& [name, cost] :
       {std::pair("distance", costs.distance), std::pair("vehicles", costs.fixed),
        std::pair("duration", costs.duration), std::pair("overtime", costs.overtime),
        std::pair("windows", costs.window), std::pair("travel time", costs.travel_time),
        std::pair("excess load", costs.excess_load), std::pair("other drivers", costs.usual),
        std::pair("uneven shares", costs.balance), std::pair("skipped stops", costs.skipped)}) {
    if (short_number(cost) != "0") parts.push_back(fmt::format("{} {}", name, short_number(cost)));
  }
  return parts.size() > 1 ? "Costs: " + join(parts, " + ") + '\n' : "";
}

std::string working_day_line(const Problem& problem, const Plan& plan) {
  std::size_t reloads = 0;
  std::size_t breaks = 0;
  for (const TimedRoute& route : plan.routes) {
    reloads += route.reloads.size();
    for (const TimedBreak& rest : route.breaks) breaks += rest.leg ? 1 : 0;
  }
  std::vector<std::string> parts;
  if (reloads > 0) parts.push_back(counted(plan.routes.size() + reloads, "trip"));
  if (breaks > 0) parts.push_back(counted(breaks, "break"));
  if (short_number(plan.totals.overtime) != "0") {
    parts.push_back("overtime " + short_duration(problem, plan.totals.overtime));
  }
  return parts.empty() ? "" : "Working days: " + join(parts, ", ") + '\n';
}

std::string headline(const Problem& problem, const Plan& plan) {
  const Totals& totals = plan.totals;
  const std::size_t stops = stops_served(plan) + plan.unserved.size();
  std::string text = fmt::format(
      "{}: cost {}, {}, distance {}, {} of {} served\n", printable(problem.name),
      short_number(plan.cost), counted(plan.routes.size(), "vehicle"),
      short_number(totals.distance), stops - plan.unserved.size(), counted(stops, "stop"));
  text += cost_line(plan.costs) + working_day_line(problem, plan);
  const std::string outside = short_number(totals.time_outside_windows);
  const std::string saved = short_number(totals.time_saved);
  if (outside != "0" || saved != "0") {
    text += fmt::format("Flexibility bought: {0}{2} outside windows, {1}{2} saved\n", outside,
                        saved, problem.clock_times ? " min" : "");
  }
  if (problem.travel.rounding != Rounding::none) {
    text += fmt::format("Rounding: {}\n", name_of(problem.travel.rounding, rounding_names));
  }
  return text;
}

std::string stop_list(const Problem& problem, const TimedRoute& route) {
  std::string text;
  std::string line = " ";
  const std::vector<Call> calls = calls_of(problem, route);
  for (const Call& call : calls) {
    const std::string id = printable(problem.id(call.place));
    if (line.size() > 1 && display_width(line) + display_width(id) + 3 > line_width) {
      text += std::exchange(line, " ") + '\n';
    }
    line += ' ' + id + (&call == &calls.back() ? "" : ",");
  }
  return text + line + '\n';
}

struct Row {
  double time = 0;
  std::string id;
  Remarks remarks;
};

/// Reloads always say what to load. Shipments are remarked on only where every stop has a line.
std::vector<Row> timetable_rows(const Problem& problem, const TimedRoute& route,
                                const std::vector<Handover>& handovers, bool in_full) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  const std::vector<Call> calls = calls_of(problem, route);
  std::vector<Remarks> remarks = route_remarks(problem, route);
  std::vector<Row> rows;
  for (std::size_t at = 0; at <= calls.size(); ++at) {
    for (const BreakCall& pause : pauses_before(problem, route, at)) {
      rows.push_back({pause.start, "(break)", {"rest " + short_duration(problem, pause.duration)}});
    }
    if (at == calls.size()) break;
    const Call& call = calls[at];
    const Handover& handover = handovers[at + 1];
    Remarks& said = remarks[at];
    if (call.reload != nullptr) {
      if (any_amount(handover.loaded)) said.front() += ' ' + short_numbers(handover.loaded);
    } else if (in_full) {
      const std::vector<double> pickup = share_in(problem, *call.visit, &Stop::pickup);
      if (any_amount(pickup)) said.insert(said.begin(), "collect " + short_numbers(pickup));
      if (!handover.shipment.empty()) said.insert(said.begin(), handover.shipment);
    }
    rows.push_back({call.start(), problem.id(call.place), said});
  }
  rows.push_back(
      {route.return_time, vehicle.end ? problem.depot(*vehicle.end).id : "(end)", remarks.back()});
  return rows;
}

std::string timetable(const Problem& problem, const std::vector<Row>& rows, bool in_full) {
  std::size_t time_width = 0;
  std::size_t id_width = 0;
  for (const Row& row : rows) {
    time_width = std::max(time_width, short_time(problem, row.time).size());
    id_width = std::max(id_width, display_width(printable(row.id)));
  }
  std::string text;
  for (const auto& [time, id, remarks] : rows) {
    if (!in_full && remarks.empty()) continue;
    text += fmt::format("  {:>{}}  ", short_time(problem, time), time_width);
    text += remarks.empty() ? printable(id)
                            : padded(printable(id), id_width + 2) + printable(join(remarks, "; "));
    text += '\n';
  }
  return text;
}

std::string route_text(const Problem& problem, const Cargo& cargo, const TimedRoute& route,
                       std::size_t number) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  std::string text =
      fmt::format("\nRoute {}, {}: leaves {} at {}, {} at {}, distance {}", number,
                  printable(vehicle.id), printable(problem.depot(vehicle.start).id),
                  short_time(problem, route.departure), vehicle.end ? "back" : "done",
                  short_time(problem, route.return_time), short_number(route.totals.distance));
  if (!route.reloads.empty()) text += ", " + counted(route.reloads.size() + 1, "trip");
  const std::vector<Handover> handovers = cargo.handovers(route);
  if (const std::vector<double> load = highest_load(handovers); !load.empty()) {
    const bool at_departure = route.reloads.empty() && load == handovers.front().on_board;
    text += (at_departure ? ", load " : ", load up to ") + short_numbers(load);
    if (!vehicle.capacity.empty()) text += " of " + short_numbers(vehicle.capacity);
  }
  text += '\n';
  const bool in_full = problem.stops.size() <= most_stops_in_full;
  if (!in_full) text += stop_list(problem, route);
  return text + timetable(problem, timetable_rows(problem, route, handovers, in_full), in_full);
}

std::string faults(const Problem& problem, const Plan& plan) {
  std::string text = plan.unserved.empty() ? "" : "\nUnserved:\n";
  const RequestIndex shipments(problem);
  for (const Unserved& entry : plan.unserved) {
    text +=
        fmt::format("  {}{}: {}\n", printable(problem.stop(entry.stop).id),
                    shipments.skip_cost(entry.stop) ? " (optional)" : "", printable(entry.reason));
  }
  std::string broken;
  for (const Violation& violation : plan.violations) {
    if (violation.rule == "unserved") continue;  // Listed above.
    broken += fmt::format("  {}: {}\n", violation.rule, printable(violation.message));
  }
  return broken.empty() ? text : text + "\nBroken rules:\n" + broken;
}

}  // namespace

std::string plan_summary(const Problem& problem, const Plan& plan) {
  const Cargo cargo(problem);
  std::string text;
  for (std::size_t at = 0; at < plan.routes.size(); ++at) {
    text += route_text(problem, cargo, plan.routes[at], at + 1);
  }
  text += faults(problem, plan);
  // The result comes last, where a long plan leaves it on the screen.
  return (text.empty() ? text : text.substr(1) + '\n') + headline(problem, plan);
}

}  // namespace flexvrp
