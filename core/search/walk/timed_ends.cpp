#include "core/search/walk/timed_ends.h"

#include <algorithm>
#include <cmath>

namespace flexvrp {
namespace {

/// The pauses that can fall neither before the departure nor after the return.
double surely_paused(const Labels& labels, const DaySpan& span) {
  int first = 0;
  int last = labels.last();
  while (first < last && labels[first + 1].earliest_departure < infinity &&
         labels[first + 1].earliest_departure <= span.latest_departure + tolerance) {
    ++first;
  }
  while (first < last && labels[last - 1].latest_return >= span.earliest_return - tolerance) --last;
  return labels.paused(first, last);
}

template <class Value>
void hold(std::vector<Value>& values, std::size_t size) {
  if (values.size() < size) values.resize(2 * size);
}

}  // namespace

[[gnu::flatten]] void TimedEndsMaker::make(const WorkingRoute& route, TimedEnds& out) {
  if (problem_->has_trip_openings()) time_trips(route, out);
  if (needs_day_scan(*problem_)) measure_day(route, out);
}

void TimedEndsMaker::time_trips(const WorkingRoute& route, TimedEnds& out) {
  itinerary_.assign(route);
  write_timed_calls(*problem_, itinerary_.view(), itinerary_.drives(), timed_);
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
    if (problem_->is_reload(route.node(position))) trip_start = position;
    out.trip_starts[position] = trip_start;
    head = out.heads[position] = head.then(drive, timed_[position].place);
    drive = timed_[position].drive;
    out.ready[position] = static_cast<float>(head.time - (float_margin * std::abs(head.time)));
    const int back = last - position;
    tail = out.tails[back] = tail.after(timed_[back].drive, timed_[back].place);
    const double lead_in =
        back > 0 && problem_->has_lead_ins() ? route.lead_in(*problem_, back - 1) : 0;
    out.latest[back] = static_cast<float>(tail.time - lead_in);
  }
}

void TimedEndsMaker::measure_day(const WorkingRoute& route, TimedEnds& out) const {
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
  for (int leg = 0; leg < last && problem_->has_lead_ins(); ++leg)
    drive -= route.lead_in(*problem_, leg);

  DaySpan span = day_span(*problem_, route);
  double warp = route.warp();
  const bool has_openings = problem_->has_trip_openings();
  if (has_openings) {
    span.latest_departure = out.tails[0].time;
    span.earliest_return = out.heads[last].time;
    warp = out.heads[last].warp;
  }
  const DayTerms& day = vehicle.day;
  const double duration = route.costs.duration;
  const double paused = route.empty() ? 0 : surely_paused(day.labels, span);
  const double to_limit = day.longest - duration;
  const double drive_left = vehicle.most.drive - drive;
  const double late_by_pauses =
      route.costs.timing - warp - std::max(0.0, -to_limit) - std::max(0.0, -drive_left);
  // It outweighs the rounding errors of the scan, and of the duration in the cost.
  const double margin =
      tolerance + (8 * float_margin * (std::abs(span.earliest_return) + elapsed + duration + warp));
  const auto single = [](double value) { return static_cast<float>(value); };
  out.day = {.elapsed = out.elapsed.data(),
             .ready = has_openings ? out.ready.data() : nullptr,
             .latest = has_openings ? out.latest.data() : nullptr,
             .warp = single(std::max(0.0, warp - margin)),
             .busy = single(elapsed),
             .idle = single(duration - elapsed - paused + margin),
             .latest_departure = single(route.empty() ? infinity : span.latest_departure),
             .earliest_return = single(route.empty() ? -infinity : span.earliest_return),
             .duration = single(duration + margin),
             .wage = single(day.wage),
             .surcharge = single(day.surcharge),
             .to_surcharge = single(std::max(0.0, day.dearer_after - duration)),
             .to_limit = single(to_limit + margin),
             .drive_left = single(drive_left + margin),
             .late_by_pauses = single(std::max(0.0, late_by_pauses - margin)),
             .shortcut_gain = single(day.pay(duration + margin) - (day.wage * elapsed))};
}

DaySpan day_span(const CompiledProblem& problem, const WorkingRoute& route, int leg,
                 const Detour& detour) {
  const RelaxedPlace* places = problem.relaxation.places.data();
  const int last_stop = route.last() - 1;

  Warp head = route.head(leg).then(detour.in.drive, places[detour.stop]);
  double last_drive = detour.out.drive;
  for (int position = leg + 1; position <= last_stop; ++position) {
    head = head.then(last_drive, places[route.node(position)]);
    if (head.time == route.head(position).time) {
      position = last_stop;
      head = route.head(position);
    }
    last_drive = route.leg(position).drive;
  }

  Warp tail = route.tail(leg + 1).after(detour.out.drive, places[detour.stop]);
  double first_drive = detour.in.drive;
  for (int position = leg; position >= 1; --position) {
    tail = tail.after(first_drive, places[route.node(position)]);
    if (tail.time == route.tail(position).time) {
      position = 1;
      tail = route.tail(position);
    }
    first_drive = route.leg(position - 1).drive;
  }
  return {problem.relaxation.shifts[route.vehicle()], first_drive, tail, head, last_drive};
}

}  // namespace flexvrp
