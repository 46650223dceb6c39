#include "core/search/walk/outline.h"

#include <algorithm>
#include <cmath>

#include "core/search/walk/duration.h"

namespace flexvrp {
namespace {

/// The breaks that can fall neither before the departure nor after the return.
double rest_on_duty(const DayRules& day, const DaySpan& span) {
  int first = 0;
  int last = day.break_count();
  while (first < last && day.rested_by(first + 1) < infinity &&
         day.rested_by(first + 1) <= span.latest_departure + tolerance) {
    ++first;
  }
  while (first < last && day.home_by(last - 1) >= span.earliest_return - tolerance) --last;
  return first < last ? day.blocks(first, last).front().duration : 0;
}

template <class Value>
void hold(std::vector<Value>& values, std::size_t size) {
  if (values.size() < size) values.resize(2 * size);
}

}  // namespace

[[gnu::flatten]] const Outline& Outlines::renew(RouteId id) {
  const std::uint64_t version = plan_->freshness(id).version;
  auto& [committed, changed] = by_route_[id];
  if (changed.version == version) {
    std::swap(committed, changed);
    return committed;
  }
  Outline& out = plan_->is_touched(id) ? changed : committed;
  out.version = version;
  const WorkingRoute& route = plan_->route(id);
  if (problem_->goods.exist) weigh(route, out);
  if (problem_->goods.has_releases) time_with_releases(route, out);
  if (needs_day_scan(*problem_)) measure_day(route, out);
  return out;
}

double Outlines::least_excess_with(RouteId id, Node stop) {
  const WorkingRoute& route = plan_->route(id);
  const std::vector<double>& capacity = problem_->vehicles[route.vehicle()].trip_capacity;
  const std::size_t dimensions = problem_->dimensions;
  const Outline& outline = of(id);
  double excess = 0;
  for (std::size_t each = 0; each < dimensions; ++each) {
    const Outline::Load& first = outline.loads[each];
    const Outline::Load& last = outline.loads[((route.last() - 1) * dimensions) + each];
    const std::size_t entry = (stop * dimensions) + each;
    const double peak = std::max({first.peak_after, first.on_board + problem_->demands[entry],
                                  last.on_board + problem_->goods.pickups[entry]});
    if (peak > capacity[each] + tolerance) excess += peak - capacity[each];
  }
  return excess;
}

void Outlines::weigh(const WorkingRoute& route, Outline& out) const {
  const CompiledGoods& goods = problem_->goods;
  const std::size_t dimensions = problem_->dimensions;
  const int legs = route.last();
  hold(out.loads, legs * dimensions);
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    const auto load = [&](int leg) -> Outline::Load& {
      return out.loads[(leg * dimensions) + dimension];
    };
    double shipped = 0;
    out.docks = -1;
    for (int first = 0, end = 1; first < legs; first = end++, ++out.docks) {
      double loaded = shipped;
      double change = 0;
      double peak = 0;
      load(first) = {};
      for (; end < legs && !problem_->is_dock(route.node(end)); ++end) {
        const std::size_t entry = (route.node(end) * dimensions) + dimension;
        loaded += problem_->demands[entry];
        shipped += goods.shipped[entry];
        change += goods.changes[entry];
        peak = std::max(peak, change);
        load(end) = {change, peak};
      }
      peak = -infinity;
      for (int leg = end - 1; leg >= first; --leg) {
        Outline::Load& here = load(leg);
        here.on_board += loaded;
        here.peak_before += loaded;
        peak = here.peak_after = std::max(peak, here.on_board);
      }
    }
  }
}

void Outlines::time_with_releases(const WorkingRoute& route, Outline& out) {
  itinerary_.assign(route);
  write_timed_calls(*problem_, itinerary_, timed_);
  const int last = route.last();
  const std::size_t size = last + 1 + WorkingRoute::padding;
  hold(out.trip_starts, size);
  hold(out.heads, size);
  hold(out.tails, size);
  hold(out.ready, size);
  hold(out.latest, size);
  Warp head{-infinity, 0};
  Warp tail{infinity, 0};
  double drive = 0;
  int trip_start = 0;
  for (int position = 0; position <= last; ++position) {
    if (problem_->is_dock(route.node(position))) trip_start = position;
    out.trip_starts[position] = trip_start;
    head = out.heads[position] = head.then(drive, timed_[position].place);
    drive = timed_[position].drive;
    out.ready[position] = static_cast<float>(head.time - (float_margin * std::abs(head.time)));
    const int back = last - position;
    tail = out.tails[back] = tail.after(timed_[back].drive, timed_[back].place);
    out.latest[back] = static_cast<float>(tail.time);
  }
}

void Outlines::measure_day(const WorkingRoute& route, Outline& out) const {
  const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
  const RelaxedPlace* places = problem_->relaxation.places.data();
  const int last = route.last();
  hold(out.elapsed, last + WorkingRoute::padding);
  double elapsed = 0;
  double drive = 0;
  for (int position = 0; position < last; ++position) {
    const double work = places[route.node(position)].service;
    out.elapsed[position] = static_cast<float>(elapsed + work);
    elapsed += work + route.leg(position).drive;
    drive += route.leg(position).drive;
  }
  out.drive = drive;

  DaySpan span = day_span(*problem_, route);
  double warp = route.warp();
  const bool has_releases = problem_->goods.has_releases;
  if (has_releases) {
    span.latest_departure = out.tails[0].time;
    span.earliest_return = out.heads[last].time;
    warp = out.heads[last].warp;
  }
  const DayRules& rules = vehicle.day;
  const double duration = route.costs.duration;
  const double rest = route.empty() ? 0 : rest_on_duty(rules, span);
  const double to_limit = rules.max_duration - duration;
  const double drive_left = vehicle.max_drive - drive;
  const double late_by_breaks =
      route.costs.timing - warp - std::max(0.0, -to_limit) - std::max(0.0, -drive_left);
  // It outweighs the rounding errors of the scan, and of the duration in the cost.
  const double margin =
      tolerance + (8 * float_margin * (std::abs(span.earliest_return) + elapsed + duration + warp));
  const auto single = [](double value) { return static_cast<float>(value); };
  out.day = {.elapsed = out.elapsed.data(),
             .ready = has_releases ? out.ready.data() : nullptr,
             .latest = has_releases ? out.latest.data() : nullptr,
             .warp = single(std::max(0.0, warp - margin)),
             .busy = single(elapsed),
             .idle = single(duration - elapsed - rest + margin),
             .latest_departure = single(route.empty() ? infinity : span.latest_departure),
             .earliest_return = single(route.empty() ? -infinity : span.earliest_return),
             .duration = single(duration + margin),
             .wage = single(rules.wage),
             .overtime_cost = single(rules.overtime_cost),
             .to_overtime = single(std::max(0.0, rules.overtime_after - duration)),
             .to_limit = single(to_limit + margin),
             .drive_left = single(drive_left + margin),
             .late_by_breaks = single(std::max(0.0, late_by_breaks - margin)),
             .shortcut_gain = single(rules.pay(duration + margin) - (rules.wage * elapsed))};
}

}  // namespace flexvrp
