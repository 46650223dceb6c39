#include <algorithm>

#include "core/rules/breaks/breaks.h"
#include "core/schedule/best_times.h"

namespace flexvrp {
namespace {

/// As earliest_start(), but from an origin, and a window is not missed by rounding.
double start_from(const Break& pause, double time, TimeLeeway leeway) {
  const double origin = leeway.origin;
  double start = infinity;
  for (const Window& window : pause.windows) {
    if (time > window.close - origin + leeway.at(window.close) + (2 * slack_at(time))) continue;
    start = std::min(start, std::clamp(time, window.open - origin, window.close - origin));
  }
  return start < infinity ? start : time;
}

/// Each as early as it can start. Empty if the schedule has none.

std::vector<TimedBreak> timed_breaks(const Vehicle& vehicle, const RouteTerms& terms,
                                     const Schedule& schedule) {
  const std::vector<int>& before = schedule.labels;
  std::vector<TimedBreak> timed;
  const auto is_taken = [&](const Break& pause) { return applies(pause, vehicle); };
  if (before.empty() && std::ranges::any_of(vehicle.breaks, is_taken)) return timed;
  double free_from = -terms.origin;
  int number = 0;
  for (const Break& pause : vehicle.breaks) {
    if (!is_taken(pause)) {
      timed.push_back({earliest_start(pause, 0), std::nullopt});
      continue;
    }
    const auto next_position =
        static_cast<std::size_t>(std::ranges::upper_bound(before, number++) - before.begin());
    std::optional<std::size_t> leg;
    if (next_position == before.size()) {
      free_from = std::max(free_from, schedule.times.back());
    } else if (next_position > 0) {
      leg = next_position - 1;
      free_from = std::max(free_from, schedule.times[*leg] + terms.legs[*leg].on_site());
    }
    const double start = start_from(pause, free_from, terms.leeway);
    // One of no length at the departure would read as off duty after the return.
    if (next_position == 0 && terms.origin + start >= terms.origin + schedule.times.front())
      leg = 0;
    timed.push_back({terms.origin + start, leg});
    free_from = start + pause.duration;
  }
  return timed;
}

Leg& leg_at(const RouteTerms& terms, std::size_t leg, TimedRoute& timed) {
  if (leg + 1 == terms.legs.size()) return timed.last_leg;
  const auto trip = std::ranges::upper_bound(terms.trips, leg + 1, {}, &Trip::position) - 1;
  const auto reloads = static_cast<std::size_t>(trip - terms.trips.begin());
  return trip->position == leg + 1 ? timed.reloads[reloads - 1].leg
                                   : timed.visits[leg - reloads].leg;
}

}  // namespace

void BreaksRule::describe(const CheckedRoute& checked, const Schedule& schedule,
                          TimedRoute& out) const {
  out.breaks = timed_breaks(checked.vehicle, checked.terms, schedule);
  // An arrival is later by each break that starts before it.
  for (std::size_t number = 0; number < out.breaks.size(); ++number) {
    const TimedBreak& taken = out.breaks[number];
    if (!taken.leg) continue;
    Leg& leg = leg_at(checked.terms, *taken.leg, out);
    if (leg.rest > 0 && taken.start < leg.arrival - schedule_slack)
      leg.arrival += checked.vehicle.breaks[number].duration;
  }
}

}  // namespace flexvrp
