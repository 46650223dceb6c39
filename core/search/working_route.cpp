#include "core/search/working_route.h"

#include <algorithm>
#include <cstring>

namespace flexvrp {

void WorkingRoute::reset(const CompiledProblem& problem, int vehicle) {
  vehicle_ = vehicle;
  last_ = 1;
  reserve(2);
  nodes_[0] = problem.vehicles[vehicle].start;
  nodes_[1] = problem.vehicles[vehicle].end;
  for (const int position : {0, 1}) {
    writable(x)[position] = problem.network.point(nodes_[position]).x;
    writable(y)[position] = problem.network.point(nodes_[position]).y;
    for (const Column zero : {distance, drive, warp_before, warp_after})
      writable(zero)[position] = 0;
  }
  const RelaxedShift& shift = problem.relaxation.shifts[vehicle];
  writable(ready)[0] = Warp::at_departure(shift).time;
  writable(latest)[1] = Warp::at_return(shift).time;
  missing_roads_ = 0;
  tally = {};
  recount(problem);
}

void WorkingRoute::splice(const CompiledProblem& problem, int from, int to,
                          std::span<const Node> stops) {
  const int end = from + static_cast<int>(stops.size());
  if (from == 1 && to == last_) {
    const Tally kept = tally;
    reset(problem, vehicle_);
    tally = kept;
    if (stops.empty()) return;
    to = 1;
  }
  for (int leg = from - 1; leg < to; ++leg) {
    length_ -= column(distance)[leg];
    busy_ -= column(drive)[leg];
    missing_roads_ -= lacks_road(problem, leg) ? 1 : 0;
  }
  count_stops(problem, from, to, -1);

  if (end != to) {
    reserve(last_ + 1 + end - to);
    const std::size_t moved = last_ + 1 - to;
    std::memmove(&nodes_[end], &nodes_[to], moved * sizeof(Node));
    for (int which = 0; which < column_count; ++which) {
      double* values = writable(static_cast<Column>(which));
      std::memmove(values + end, values + to, moved * sizeof(double));
    }
    last_ += end - to;
  }
  std::ranges::copy(stops, &nodes_[from]);
  count_stops(problem, from, end, 1);
  write_positions(problem, from, end);
  spread_forward(problem, from, end);
  spread_backward(problem, end - 1, from);
}

void WorkingRoute::copy_from(const WorkingRoute& other) {
  last_ = 0;
  reserve(other.last_ + 1);
  const std::size_t used = other.last_ + 1;
  std::memcpy(nodes_.data(), other.nodes_.data(), used * sizeof(Node));
  for (int which = 0; which < column_count; ++which) {
    const auto each = static_cast<Column>(which);
    std::memcpy(writable(each), other.column(each), used * sizeof(double));
  }
  vehicle_ = other.vehicle_;
  last_ = other.last_;
  missing_roads_ = other.missing_roads_;
  length_ = other.length_;
  busy_ = other.busy_;
  load_ = other.load_;
  tally = other.tally;
}

void WorkingRoute::recount(const CompiledProblem& problem) {
  load_.assign(problem.dimensions, 0);
  length_ = 0;
  busy_ = problem.relaxation.shifts[vehicle_].departure.service;
  for (int leg = 0; leg < last_; ++leg) {
    length_ += column(distance)[leg];
    busy_ += column(drive)[leg];
  }
  count_stops(problem, 1, last_, 1);
}

int WorkingRoute::position_of(Node stop) const {
  return static_cast<int>(std::find(nodes(), nodes() + last_, stop) - nodes());
}

void WorkingRoute::reserve(int positions) {
  if (positions + padding <= stride_) return;
  // An odd number of cache lines, so that the columns do not compete for the same cache sets.
  const int stride = ((((positions * 3 / 2) + padding) / 8) | 1) * 8 + 16;
  std::vector<double> columns(static_cast<std::size_t>(stride) * column_count);
  for (int which = 0; which < column_count; ++which) {
    std::copy_n(column(static_cast<Column>(which)), stride_,
                &columns[static_cast<std::size_t>(which) * stride]);
  }
  columns_ = std::move(columns);
  stride_ = stride;
  nodes_.resize(stride);
}

void WorkingRoute::count_stops(const CompiledProblem& problem, int from, int to, double sign) {
  for (const Node stop : stops(from, to)) {
    busy_ += sign * problem.relaxation.places[stop].service;
    const std::span<const double> demand = problem.demand(stop);
    for (std::size_t dimension = 0; dimension < demand.size(); ++dimension) {
      load_[dimension] += sign * demand[dimension];
    }
  }
}

void WorkingRoute::write_positions(const CompiledProblem& problem, int from, int to) {
  for (int position = from; position < to; ++position) {
    writable(x)[position] = problem.network.point(nodes_[position]).x;
    writable(y)[position] = problem.network.point(nodes_[position]).y;
  }
  for (int leg = from - 1; leg < to; ++leg) {
    Road road = problem.network.road(nodes_[leg], nodes_[leg + 1]);
    if (!road.exists()) {
      road = {};
      ++missing_roads_;
    }
    length_ += writable(distance)[leg] = road.distance;
    busy_ += writable(drive)[leg] = problem.relaxation.drive_share * road.drive;
  }
}

// A change dies out at the first unchanged position where the vehicle waits anyway.
void WorkingRoute::spread_forward(const CompiledProblem& problem, int from, int changed_until) {
  const RelaxedPlace* places = problem.relaxation.places.data();
  const double* drives = column(drive);
  double* times = writable(ready);
  double* warps = writable(warp_before);
  Warp state = head(from - 1);
  for (int position = from; position < last_; ++position) {
    state = state.then(drives[position - 1], places[nodes_[position]]);
    if (position >= changed_until && state.time == times[position] &&
        state.warp == warps[position]) {
      return;
    }
    times[position] = state.time;
    warps[position] = state.warp;
  }
  warps[last_] = Warp::join(state, drives[last_ - 1], tail(last_));
}

void WorkingRoute::spread_backward(const CompiledProblem& problem, int from, int changed_from) {
  const RelaxedPlace* places = problem.relaxation.places.data();
  const double* drives = column(drive);
  double* times = writable(latest);
  double* warps = writable(warp_after);
  Warp state = tail(from + 1);
  for (int position = from; position > 0; --position) {
    state = state.after(drives[position], places[nodes_[position]]);
    if (position < changed_from && state.time == times[position] && state.warp == warps[position]) {
      return;
    }
    times[position] = state.time;
    warps[position] = state.warp;
  }
}

}  // namespace flexvrp
