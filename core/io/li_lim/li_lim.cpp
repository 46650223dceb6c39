// Li and Lim's files for pickup and delivery: a line of fleet size, capacity and speed, then a row
// for the depot and one for each stop.

#include "core/io/benchmark/pairs.h"
#include "core/io/benchmark/rows.h"
#include "core/io/reading/formats.h"
#include "core/io/text/values.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

constexpr std::size_t row_size = 9;

bool is_header(const NumberRows& rows) {
  return rows.size() == 2 || rows.size() == 3;
}

void read_header(const std::vector<double>& header, Vehicle& vehicle, Notes& notes) {
  vehicle.count = whole_number(header[0], limits::vehicles);
  vehicle.capacity = {as_bound(non_negative("the capacity", header[1]))};
  // The published files have 0 or 1 here, and mean the same by both.
  if (header.size() > 2 && header[2] != 0 && header[2] != 1) {
    notes.emplace_back("the header's speed is not used, as in published results; --speed sets one");
  }
}

std::pair<Stop, PairedRow> read_row(const NumberRows& rows) {
  if (rows.size() != row_size) {
    fail(
        "has {} values, not Li and Lim's 9 of number, x, y, demand, earliest time, latest time, "
        "service time, pickup and delivery",
        rows.size());
  }
  const std::vector<double> row = rows.numbers();
  const std::string id = numbered_id(row[0]);
  return {{.id = id,
           .position = Point{row[1], row[2]},
           .service = non_negative("the service time", row[6]),
           .windows = {ordered_window(row[4], row[5])}},
          {.place = rows.place(),
           .number = id,
           .amount = row[3],
           .pickup = numbered_id(row[7]),
           .delivery = numbered_id(row[8])}};
}

}  // namespace

bool looks_like_li_lim(std::string_view text) {
  NumberRows rows(text);
  if (!rows.next() || !rows.is_numeric() || (!is_header(rows) && rows.size() != row_size)) {
    return false;
  }
  // Either of two rows will do, so that a damaged one gets this format's error.
  for (int row = 0; row < 2 && rows.next(); ++row) {
    if (rows.size() == row_size && rows.is_numeric()) return true;
  }
  return false;
}

void read_li_lim(std::string_view text, Draft& draft) {
  Problem& problem = draft.problem;
  Vehicle vehicle{.id = "vehicle"};
  std::vector<PairedRow> pairs;
  NumberRows rows(text);
  for (bool is_first = true; rows.next(); is_first = false) {
    within(rows.place(), [&] {
      if (is_first && is_header(rows)) {
        read_header(rows.numbers(), vehicle, draft.notes);
        return;
      }
      auto [stop, pair] = read_row(rows);
      if (!problem.depots.empty()) {
        check_count("stops", problem.stops.size() + 1, limits::stops);
        problem.stops.push_back(std::move(stop));
        pairs.push_back(std::move(pair));
        return;
      }
      if (pair.amount != 0) fail("the first row must be the depot, but it has a demand");
      if (stop.service != 0) draft.notes.emplace_back("the depot's service time is not used");
      problem.depots = {{.id = stop.id, .position = stop.position}};
      vehicle.shift = stop.windows[0];
    });
  }
  if (problem.stops.empty()) fail("has no customers");
  problem.name = rows.title();
  problem.shipments = paired_shipments(pairs);
  if (!vehicle.capacity.empty()) {
    problem.vehicles = {vehicle};
    return;
  }
  require_capacity_flag(draft);
  add_default_vehicle(problem).shift = vehicle.shift;
  note_no_fleet_size(draft);
}

}  // namespace flexvrp
