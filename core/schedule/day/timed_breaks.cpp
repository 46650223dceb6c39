#include "core/schedule/day/timed_breaks.h"

#include <algorithm>

namespace flexvrp {
namespace {

/// As earliest_start(), but from an origin, and a window is not missed by rounding.
double start_from(const Break& rest, double time, TimeLeeway leeway) {
  const double origin = leeway.origin;
  double start = infinity;
  for (const Window& window : rest.windows) {
    if (time > window.close - origin + leeway.at(window.close) + (2 * slack_at(time))) continue;
    start = std::min(start, std::clamp(time, window.open - origin, window.close - origin));
  }
  return start < infinity ? start : time;
}

}  // namespace

std::vector<TimedBreak> timed_breaks(const Vehicle& vehicle, const RouteTerms& terms,
                                     const Schedule& schedule) {
  const std::vector<int>& before = schedule.breaks_before;
  std::vector<TimedBreak> timed;
  const auto is_taken = [&](const Break& rest) { return applies(rest, vehicle); };
  if (before.empty() && std::ranges::any_of(vehicle.breaks, is_taken)) return timed;
  double free_from = -terms.origin;
  int number = 0;
  for (const Break& rest : vehicle.breaks) {
    if (!is_taken(rest)) {
      timed.push_back({earliest_start(rest, 0), std::nullopt});
      continue;
    }
    const auto next_position =
        static_cast<std::size_t>(std::ranges::upper_bound(before, number++) - before.begin());
    std::optional<std::size_t> leg;
    if (next_position == before.size()) {
      free_from = std::max(free_from, schedule.times.back());
    } else if (next_position > 0) {
      leg = next_position - 1;
      free_from = std::max(free_from, schedule.times[*leg] + terms.legs[*leg].service);
    }
    const double start = start_from(rest, free_from, terms.leeway);
    // One of no length at the departure would read as off duty after the return.
    if (next_position == 0 && terms.origin + start >= terms.origin + schedule.times.front())
      leg = 0;
    timed.push_back({terms.origin + start, leg});
    free_from = start + rest.duration;
  }
  return timed;
}

double arrival_after_breaks(const Vehicle& vehicle, std::span<const TimedBreak> breaks,
                            std::size_t leg, double arrival) {
  for (std::size_t number = 0; number < breaks.size(); ++number) {
    if (breaks[number].leg == leg && breaks[number].start < arrival - schedule_slack) {
      arrival += vehicle.breaks[number].duration;
    }
  }
  return arrival;
}

}  // namespace flexvrp
