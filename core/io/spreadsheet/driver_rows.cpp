#include "core/io/spreadsheet/driver_rows.h"

#include "core/io/remarks.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"

namespace flexvrp {

std::vector<DriverRow> driver_rows(const Problem& problem, const Cargo& cargo,
                                   const TimedRoute& route) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  const std::vector<Call> calls = calls_of(problem, route);
  const std::vector<Handover> handovers = cargo.handovers(route);
  std::vector<Remarks> remarks = route_remarks(problem, route);
  std::vector<DriverRow> rows;
  const auto add_place = [&](std::size_t sequence, const std::string& id) -> DriverRow& {
    return rows.emplace_back(
        DriverRow{.sequence = sequence, .stop = id, .goods = handovers[sequence]});
  };
  const auto add_breaks = [&](std::size_t call) {
    for (const BreakCall& pause : pauses_before(problem, route, call)) {
      rows.push_back({.start = pause.start,
                      .leave = pause.start + pause.duration,
                      .remarks = std::string(break_remark)});
    }
  };
  const auto add_arrival = [&](const Leg& leg, std::size_t call,
                               const std::string& id) -> DriverRow& {
    DriverRow& row = add_place(call + 1, id);
    row.arrival = leg.arrival;
    row.waiting = leg.waiting;
    row.drive = leg.drive;
    row.distance = leg.distance;
    const std::string& shipment = row.goods.shipment;
    if (!shipment.empty()) remarks[call].insert(remarks[call].begin(), shipment);
    row.remarks = join(remarks[call], "; ");
    return row;
  };

  add_place(0, problem.depot(vehicle.start).id).leave = route.departure;
  for (std::size_t at = 0; at < calls.size(); ++at) {
    const Call& call = calls[at];
    add_breaks(at);
    if (call.setup() > 0)
      remarks[at].push_back("setup " + short_number(call.setup()) +
                            (problem.clock_times ? " min" : ""));
    DriverRow& row = add_arrival(call.leg(), at, problem.id(call.place));
    row.start = call.start();
    row.leave = call.start() + call.setup() + call.service();
    if (call.visit == nullptr) continue;
    row.early = call.visit->early;
    row.late = call.visit->late;
    row.demand = share_in(problem, *call.visit, &Stop::demand);
    if (call.parts() > 0) row.parts = call.parts();
  }
  add_breaks(calls.size());
  if (vehicle.end) {
    add_arrival(route.last_leg, calls.size(), problem.depot(*vehicle.end).id).late =
        route.return_late;
  }
  return rows;
}

}  // namespace flexvrp
