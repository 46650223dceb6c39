#include "core/schedule/day/relaxed_timer.h"

namespace flexvrp {

void write_timed_calls(const TimingTerms& terms, RouteView route, std::span<const double> drives,
                       std::vector<TimedCall>& out) {
  const RelaxedShift& shift = terms.relaxation.shifts[route.vehicle];
  const RelaxedPlace* places = terms.relaxation.places.data();
  out.resize(route.nodes.size());
  for (std::size_t position = 0; position < out.size(); ++position) {
    out[position] = {places[route.nodes[position]], drives[position]};
  }
  out.front().place = shift.departure;
  out.back().place = shift.back;
  if (!terms.has_trip_openings()) return;
  for_each_trip_opening(terms, route.nodes, [&](std::size_t position, double opening) {
    out[position].place.open = std::max(out[position].place.open, opening);
  });
}

RelaxedDay RelaxedTimer::time(RouteView route, std::span<const double> drives) {
  RelaxedDay found = time_without_pauses(route, drives);
  const DayTerms& day = terms_->timed_vehicles[route.vehicle].day;
  if (day.has_pauses()) place_pauses(day, found);
  return found;
}

[[gnu::flatten]] RelaxedDay RelaxedTimer::time_without_pauses(RouteView route,
                                                              std::span<const double> drives) {
  write_timed_calls(*terms_, route, drives, calls_);
  if (terms_->has_lead_ins()) move_lead_ins(route);
  const std::size_t last_stop = calls_.size() - 2;
  const RelaxedShift shift{calls_.front().place, calls_.back().place};
  Warp head = Warp{-infinity, 0}.then(0, shift.departure);
  double busy = shift.departure.service + calls_.front().drive;
  for (std::size_t position = 1; position <= last_stop; ++position) {
    head = head.then(calls_[position - 1].drive, calls_[position].place);
    busy += calls_[position].place.service + calls_[position].drive;
  }
  RelaxedDay found{busy, Warp::join(head, calls_[last_stop].drive, Warp::at_return(shift))};
  const DayTerms& day = terms_->timed_vehicles[route.vehicle].day;
  if (!day.has_pauses() && (day.wage > 0 || day.spans_route())) {
    Warp tail = Warp::at_return(shift);
    for (std::size_t position = last_stop; position >= 1; --position) {
      tail = tail.after(calls_[position].drive, calls_[position].place);
    }
    found.duration = DaySpan(shift, calls_.front().drive, tail, head, calls_[last_stop].drive)
                         .duration(busy, found.warp);
  }
  terms_->write_ties(route, ties_);
  if (!ties_.empty()) keep_ties(day, found);
  return found;
}

// Less the work done so far, times never fall, and a tie holds its first position back by as much
// as its last is late. From the last tie to the first, each does so once (Firat and Woeginger).
void RelaxedTimer::keep_ties(const DayTerms& day, RelaxedDay& found) {
  const std::size_t size = calls_.size();
  for (std::vector<double>* each : {&elapsed_, &earliest_, &latest_}) each->resize(size);
  double elapsed = 0;
  double shift = 0;
  double time = -infinity;
  for (std::size_t position = 0; position < size; ++position) {
    const RelaxedPlace& place = calls_[position].place;
    time = earliest_[position] = std::max(time, place.open - shift);
    shift -= std::max(0.0, time - (place.close - shift));
    latest_[position] = place.close - shift;
    elapsed_[position] = elapsed;
    elapsed += place.service + calls_[position].drive;
    shift += place.service + calls_[position].drive;
  }
  const auto hold_back = [&](const Tie& tie) {
    const double spare = tie.longest - (elapsed_[tie.to] - elapsed_[tie.from]);
    const double least = earliest_[tie.to] - std::max(0.0, spare);
    for (std::size_t at = tie.from; at < size && earliest_[at] < least; ++at) {
      earliest_[at] = least;
      found.late_by_ties = std::max(found.late_by_ties, least - latest_[at]);
    }
    return spare;
  };
  for (std::size_t back = ties_.size(); back-- > 0;)
    found.beyond_ties += std::max(0.0, -hold_back(ties_[back]));
  if (day.longest < infinity && !day.has_pauses())
    hold_back({0, size - 1, std::max(day.longest, found.duration)});
}

[[gnu::flatten]] void RelaxedTimer::add_pauses(RouteView route, std::span<const double> drives,
                                               RelaxedDay& known) {
  write_timed_calls(*terms_, route, drives, calls_);
  place_pauses(terms_->timed_vehicles[route.vehicle].day, known);
}

void RelaxedTimer::place_pauses(const DayTerms& day, RelaxedDay& found) {
  const PausePlacer::Outcome outcome = pauses_.place(calls_, day);
  found.late_by_pauses = outcome.lateness;
  found.duration = outcome.duration;
  found.paused = outcome.paused;
}

/// With the route known, a lead-in can count as service, and its window be the stop's own.
void RelaxedTimer::move_lead_ins(RouteView route) {
  const Network& roads = terms_->roads(route.vehicle);
  for (std::size_t position = 1; position + 1 < calls_.size(); ++position) {
    const Node node = route.nodes[position];
    if (!terms_->has_lead_in(node)) continue;
    double& drive = calls_[position - 1].drive;
    // A missing road has a drive of 0.
    const double lead_in = std::min(
        drive, terms_->relaxation.drive_share * roads.lead_in(route.nodes[position - 1], node));
    drive -= lead_in;
    calls_[position].place.service += lead_in;
    calls_[position].place.close = terms_->relaxation.latest_starts[node];
  }
}

}  // namespace flexvrp
