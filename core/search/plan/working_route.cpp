#include "core/search/plan/working_route.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace flexvrp {
namespace {

/// Columns are copied in blocks of a fixed size, which need no call and spill into the padding.
constexpr int block = 8;

template <class Value>
[[gnu::always_inline]] inline void copy_block(const Value* from, Value* to) {
  std::array<Value, block> values;  // NOLINT(*-member-init): the next line fills it.
  std::memcpy(values.data(), from, sizeof values);
  std::memcpy(to, values.data(), sizeof values);
}

[[gnu::always_inline]] inline void copy_columns(const float* from, std::ptrdiff_t from_stride,
                                                float* to, std::ptrdiff_t to_stride) {
#pragma GCC unroll 8
  for (int which = 0; which < WorkingRoute::column_count; ++which) {
    copy_block(from + (which * from_stride), to + (which * to_stride));
  }
}

/// Equality with one branch, where comparing doubles takes four.
bool same_bits(Warp one, Warp other) {
  const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
  return ((bits(one.time) ^ bits(other.time)) | (bits(one.warp) ^ bits(other.warp))) == 0;
}

float lowered(double time) {
  return static_cast<float>(time * (1 - float_margin));
}

}  // namespace

void WorkingRoute::reset(const CompiledProblem& problem, int vehicle) {
  network_ = &problem.roads(vehicle);
  vehicle_ = vehicle;
  last_ = 1;
  reserve(2);
  place(0, problem.vehicles[vehicle].start);
  place(1, problem.vehicles[vehicle].end);
  link(0, Road{});
  const RelaxedShift& shift = problem.relaxation.shifts[vehicle];
  positions_[0].head = Warp::at_departure(shift);
  positions_[1] = {.tail = Warp::at_return(shift)};
  writable(ready)[0] = lowered(head(0).time);
  writable(latest)[1] = static_cast<float>(tail(1).time);
  missing_roads_ = 0;
  recount(problem);
}

[[gnu::flatten]] void WorkingRoute::splice(const CompiledProblem& problem, int from, int to,
                                           std::span<const Node> stops) {
  if (stops.empty() && to - from == stop_count()) {
    reset(problem, vehicle_);
    return;
  }
  const int end = from + static_cast<int>(stops.size());
  make_room(problem, from, to, end - from);
  for (int position = from; position < end; ++position) {
    place(position, stops[position - from]);
  }
  for (int leg = from - 1; leg < end; ++leg) link(problem, leg);
  count(problem, from, end, 1);
  count_missing_roads();
  spread_forward(problem, from);
  spread_backward(problem, end - 1);
  finish_change(problem);
}

[[gnu::flatten]] void WorkingRoute::graft(const CompiledProblem& problem, int from, int to,
                                          const WorkingRoute& donor, int donor_from, int donor_to) {
  const int stops = donor_to - donor_from;
  if (stops == 0 || donor.network_ != network_) {
    splice(problem, from, to, donor.stops(donor_from, donor_to));
    return;
  }
  const int end = from + stops;
  make_room(problem, from, to, stops);
  std::copy_n(&donor.nodes_[donor_from], stops, &nodes_[from]);
  std::copy_n(&donor.positions_[donor_from], stops, &positions_[from]);
  for (int which = 0; which < column_count; ++which) {
    const auto each = static_cast<Column>(which);
    std::copy_n(donor.column(each) + donor_from, stops, writable(each) + from);
  }
  link(problem, from - 1);
  link(problem, end - 1);
  count(problem, from, end, 1);
  missing_roads_ += donor.missing_roads_;
  count_missing_roads();
  for (const int joint : {from, end}) spread_forward(problem, joint);
  for (const int joint : {end, from}) spread_backward(problem, joint - 1);
  finish_change(problem);
}

[[gnu::flatten]] void WorkingRoute::insert(const CompiledProblem& problem, int leg,
                                           const Detour& detour) {
  const Effort more = effort_of(problem, leg, detour);
  length_ += more.length;
  busy_ += more.busy;
  const double* demand = problem.demand(detour.stop).data();
  for (double& amount : load_) amount += *demand++;
  shift(leg + 1, leg + 2);
  place(leg + 1, detour.stop);
  link(leg, detour.in);
  link(leg + 1, detour.out);
  missing_roads_ += detour.missing_roads;
  count_missing_roads();
  spread_forward(problem, leg + 1);
  spread_backward(problem, leg + 1);
  finish_change(problem);
}

void WorkingRoute::copy_from(const WorkingRoute& other) {
  reserve(other.last_ + 1);
  for (int first = 0; first <= other.last_; first += block) {
    copy_block(&other.nodes_[first], &nodes_[first]);
    copy_columns(&other.columns_[first], other.stride_, &columns_[first], stride_);
  }
  std::copy_n(other.positions_.data(), other.last_ + 1, positions_.data());
  network_ = other.network_;
  vehicle_ = other.vehicle_;
  last_ = other.last_;
  missing_roads_ = other.missing_roads_;
  length_ = other.length_;
  busy_ = other.busy_;
  load_ = other.load_;
  costs = other.costs;
}

void WorkingRoute::recount(const CompiledProblem& problem) {
  load_.assign(problem.dimensions, 0);
  length_ = 0;
  busy_ = problem.relaxation.shifts[vehicle_].departure.service;
  count(problem, 1, last_, 1);
}

int WorkingRoute::position_of(Node stop) const {
  return static_cast<int>(std::find(nodes(), nodes() + last_, stop) - nodes());
}

int WorkingRoute::count_reloads() const {
  return static_cast<int>(
      std::ranges::count_if(stops(), [&](Node node) { return node > network_->open_end(); }));
}

[[gnu::noinline]] void WorkingRoute::grow(int positions) {
  // An odd number of cache lines, so that the columns do not compete for the same cache sets.
  constexpr int line = 16;
  const int stride = (((((positions * 3 / 2) + padding) / line) + 1) | 1) * line;
  std::vector<float> columns(static_cast<std::size_t>(stride) * column_count);
  for (int which = 0; which < column_count; ++which) {
    std::copy_n(column(static_cast<Column>(which)), stride_,
                &columns[static_cast<std::size_t>(which) * stride]);
  }
  columns_ = std::move(columns);
  stride_ = stride;
  nodes_.resize(stride);
  positions_.resize(stride);
}

/// Leaves `stops` positions of no meaning in place of [from, to).
void WorkingRoute::make_room(const CompiledProblem& problem, int from, int to, int stops) {
  count(problem, from, to, -1);
  if (from + stops != to) shift(to, from + stops);
}

/// Moves the position `from`, and all behind it.
void WorkingRoute::shift(int from, int to) {
  const int moved = last_ + 1 - from;
  reserve(to + moved);
  std::memmove(&positions_[to], &positions_[from], moved * sizeof(Position));
  // Copies, since a store into a column could otherwise be one into a member.
  const std::ptrdiff_t stride = stride_;
  float* const columns = columns_.data();
  Node* const nodes = nodes_.data();
  const int step = to > from ? -block : block;
  int offset = to > from ? (moved - 1) / block * block : 0;
  for (int left = moved; left > 0; left -= block, offset += step) {
    copy_block(nodes + from + offset, nodes + to + offset);
    copy_columns(columns + from + offset, stride, columns + to + offset, stride);
  }
  last_ += to - from;
}

/// Adds the stops at [from, to), and the legs that touch them, to the totals.
void WorkingRoute::count(const CompiledProblem& problem, int from, int to, double sign) {
  double length = leg(from - 1).distance;
  double busy = leg(from - 1).drive;
  double first_load = 0;
  for (int position = from; position < to; ++position) {
    length += leg(position).distance;
    busy += leg(position).drive + problem.relaxation.places[nodes_[position]].service;
    first_load += problem.demand(nodes_[position]).front();
  }
  length_ += sign * length;
  busy_ += sign * busy;
  load_.front() += sign * first_load;
  for (std::size_t dimension = 1; dimension < problem.dimensions; ++dimension) {
    for (const Node stop : stops(from, to))
      load_[dimension] += sign * problem.demand(stop)[dimension];
  }
}

void WorkingRoute::place(int position, Node node) {
  nodes_[position] = node;
  writable(x)[position] = network_->float_point(node).x;
  writable(y)[position] = network_->float_point(node).y;
  // No true warp equals this, so a spread cannot end here.
  positions_[position].head.warp = positions_[position].tail.warp = -1;
}

void WorkingRoute::link(int leg, Road road) {
  positions_[leg].leg = road;
  writable(distance)[leg] = static_cast<float>(road.distance * (1 + float_margin));
  writable(drive)[leg] = static_cast<float>(road.drive * (1 + float_margin));
}

void WorkingRoute::link(const CompiledProblem& problem, int leg) {
  link(leg, relaxed_road(problem, nodes_[leg], nodes_[leg + 1], missing_roads_));
}

/// A change only ever adds to the count; if it is above 0, this puts it right.
void WorkingRoute::count_missing_roads() {
  if (missing_roads_ == 0) [[likely]] {
    return;
  }
  missing_roads_ = 0;
  for (int leg = 0; leg < last_; ++leg) {
    missing_roads_ += network_->road(nodes_[leg], nodes_[leg + 1]).exists() ? 0 : 1;
  }
}

/// The scan takes a stop to keep its lead-in when another comes before it.
[[gnu::noinline]] void WorkingRoute::leave_out_lead_ins(const CompiledProblem& problem) {
  for (int at = 0; at + 1 < last_; ++at) {
    if (!problem.has_lead_in(nodes_[at + 1])) continue;
    const double early = lead_in(problem, at);
    writable(drive)[at] = static_cast<float>((leg(at).drive - early) * (1 + float_margin));
    writable(latest)[at + 1] = static_cast<float>(tail(at + 1).time - early);
  }
}

// A change dies out at the first position where the vehicle waits anyway.
void WorkingRoute::spread_forward(const CompiledProblem& problem, int from) {
  const RelaxedPlace* places = problem.relaxation.places.data();
  const Node* nodes = nodes_.data();
  Position* positions = positions_.data();
  float* times = writable(ready);
  Warp state = head(from - 1);
  for (int position = from; position < last_; ++position) {
    state = state.then(positions[position - 1].leg.drive, places[nodes[position]]);
    if (same_bits(state, positions[position].head)) return;
    positions[position].head = state;
    times[position] = lowered(state.time);
  }
  positions[last_].head.warp = Warp::join(state, leg(last_ - 1).drive, tail(last_));
}

void WorkingRoute::spread_backward(const CompiledProblem& problem, int from) {
  const RelaxedPlace* places = problem.relaxation.places.data();
  const Node* nodes = nodes_.data();
  Position* positions = positions_.data();
  float* times = writable(latest);
  Warp state = tail(from + 1);
  for (int position = from; position > 0; --position) {
    state = state.after(positions[position].leg.drive, places[nodes[position]]);
    if (same_bits(state, positions[position].tail)) return;
    positions[position].tail = state;
    times[position] = static_cast<float>(state.time);
  }
}

}  // namespace flexvrp
