#include "core/search/walk/inspector.h"

#include <algorithm>

#include "core/search/walk/duration.h"

namespace flexvrp {
namespace {

using Call = Itinerary::Call;

double nominal_drive(const CompiledProblem& problem, const Itinerary& route) {
  const std::span<const Call> calls = route.calls();
  double drive = 0;
  for (std::size_t leg = 0; leg + 1 < calls.size(); ++leg) {
    if (problem.relaxation.drive_share == 1) {
      drive += calls[leg].drive;
      continue;
    }
    const Road road = problem.roads(route.vehicle()).road(calls[leg].node, calls[leg + 1].node);
    if (road.exists()) drive += road.drive;
  }
  return drive;
}

}  // namespace

void write_timed_calls(const CompiledProblem& problem, const Itinerary& route,
                       std::vector<TimedCall>& out) {
  const std::span<const Call> calls = route.calls();
  const RelaxedShift& shift = problem.relaxation.shifts[route.vehicle()];
  const RelaxedPlace* places = problem.relaxation.places.data();
  out.resize(calls.size());
  for (std::size_t position = 0; position < calls.size(); ++position) {
    out[position] = {places[calls[position].node], calls[position].drive};
  }
  out.front().place = shift.departure;
  out.back().place = shift.back;
  if (!problem.goods.has_releases) return;
  double release = -infinity;
  for (std::size_t position = calls.size() - 1; position-- > 0;) {
    const Node node = calls[position].node;
    release = std::max(release, problem.goods.releases[node]);
    if (position > 0 && !problem.is_dock(node)) continue;
    out[position].place.open = std::max(out[position].place.open, release);
    release = -infinity;
  }
}

[[gnu::flatten]] RouteTotals Inspector::inspect(const Itinerary& route) {
  RouteTotals found{.length = route.length(),
                    .stops = static_cast<int>(route.calls().size()) - 2,
                    .missing_roads = route.missing_roads()};
  if (problem_->goods.has_shipments || problem_->goods.has_docks()) check_goods(route, found);
  weigh(route, found);
  time(route, found);
  if (problem_->vehicles[route.vehicle()].max_drive < infinity) {
    found.drive = nominal_drive(*problem_, route);
  }
  if (const Network* odometer = problem_->vehicles[route.vehicle()].odometer.get()) {
    const std::span<const Call> calls = route.calls();
    for (std::size_t leg = 0; leg + 1 < calls.size(); ++leg) {
      found.on_odometer += odometer->road(calls[leg].node, calls[leg + 1].node).distance;
    }
  }
  return found;
}

void Inspector::check_goods(const Itinerary& route, RouteTotals& found) {
  const CompiledGoods& goods = problem_->goods;
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  const std::span<const Call> calls = route.calls();
  const std::uint64_t walk = ++walks_;
  int unpaired = 0;
  int docks = 0;
  for (std::size_t position = 1; position + 1 < calls.size(); ++position) {
    const Node node = calls[position].node;
    if (problem_->is_dock(node)) {
      const bool has_empty_trip = position == 1 || position + 2 == calls.size() ||
                                  problem_->is_dock(calls[position - 1].node);
      const bool is_allowed =
          ++docks <= vehicle.max_reloads && std::ranges::count(vehicle.docks, node) > 0;
      found.broken_goods += has_empty_trip || !is_allowed ? 1 : 0;
      continue;
    }
    // Only a delivery that follows its pickup takes that one off the count.
    const Node partner = goods.partners[node];
    const int is_paired =
        goods.is_delivery[node] & static_cast<int>(picked_up_in_[partner] == walk);
    unpaired += static_cast<int>(partner != CompiledGoods::no_partner) - (2 * is_paired);
    picked_up_in_[node] = walk;
  }
  found.stops -= docks;
  found.broken_goods += unpaired;
}

void Inspector::weigh(const Itinerary& route, RouteTotals& found) const {
  const CompiledGoods& goods = problem_->goods;
  const std::span<const Call> calls = route.calls().subspan(1, route.calls().size() - 2);
  const std::size_t dimensions = problem_->dimensions;
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    const double capacity = problem_->vehicles[route.vehicle()].trip_capacity[dimension];
    double loaded = 0;  // When the trip starts.
    double change = 0;  // Since then.
    double highest = 0;
    double shipped = 0;
    const auto end_trip = [&] {
      if (const double above = loaded + highest - capacity; above > tolerance)
        found.excess += above;
      loaded = shipped;
      change = highest = 0;
    };
    for (const Call& call : calls) {
      const std::size_t entry = (call.node * dimensions) + dimension;
      loaded += problem_->demands[entry];
      if (!goods.exist) continue;
      if (problem_->is_dock(call.node)) end_trip();
      shipped += goods.shipped[entry];
      change += goods.changes[entry];
      highest = std::max(highest, change);
    }
    end_trip();
  }
}

void Inspector::time(const Itinerary& route, RouteTotals& found) {
  write_timed_calls(*problem_, route, timed_);
  const std::size_t last_stop = timed_.size() - 2;
  const RelaxedShift shift{timed_.front().place, timed_.back().place};
  Warp head = Warp{-infinity, 0}.then(0, shift.departure);
  double busy = shift.departure.service + timed_.front().drive;
  for (std::size_t position = 1; position <= last_stop; ++position) {
    head = head.then(timed_[position - 1].drive, timed_[position].place);
    busy += timed_[position].place.service + timed_[position].drive;
  }
  found.busy = busy;
  found.warp = Warp::join(head, timed_[last_stop].drive, Warp::at_return(shift));

  const DayRules& day = problem_->vehicles[route.vehicle()].day;
  if (day.break_count() > 0) {
    const BreakPlacer::Outcome outcome = breaks_.place(timed_, day);
    found.late_by_breaks = outcome.lateness;
    found.duration = outcome.duration;
    found.rest = outcome.rest;
  } else if (day.wage > 0 || day.spans_route()) {
    Warp tail = Warp::at_return(shift);
    for (std::size_t position = last_stop; position >= 1; --position) {
      tail = tail.after(timed_[position].drive, timed_[position].place);
    }
    found.duration = DaySpan(shift, timed_.front().drive, tail, head, timed_[last_stop].drive)
                         .duration(busy, found.warp);
  }
}

}  // namespace flexvrp
