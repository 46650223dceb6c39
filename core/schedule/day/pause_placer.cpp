#include "core/schedule/day/pause_placer.h"

#include <algorithm>
#include <utility>

namespace flexvrp {

[[gnu::flatten]] PausePlacer::Outcome PausePlacer::place(std::span<const TimedCall> calls,
                                                         const DayTerms& day) {
  measure(calls);
  best_ = {};
  ways_.clear();
  for (int label = 0; label <= day.labels.last() && day.labels[label].earliest_departure < infinity;
       ++label) {
    offer({.label = label,
           .bounds = {.low = day.labels[label].earliest_departure},
           .longest = day.labels[label].longest_if_first},
          0, day);
  }
  for (std::size_t position = 0; position < calls.size(); ++position) {
    for (const Way& way : paused_) {
      const auto beats_it = [&](const Way& kept) { return makes_needless(kept, way); };
      if (std::ranges::any_of(ways_, beats_it)) continue;
      std::erase_if(ways_, [&](const Way& kept) { return makes_needless(way, kept); });
      ways_.push_back(way);
    }
    paused_.clear();
    bool may_pause = false;
    for (Way& way : ways_) {
      way.bounds = way.bounds.then(positions_[position].own.after_pausing(way.paused));
      if (position + 1 == calls.size()) continue;
      may_pause = pause_on_leg(way, position, calls[position].place.service, day) || may_pause;
    }
    if (may_pause || position + 1 == calls.size()) continue;
    for (Way& way : ways_)
      way.bounds = way.bounds.then(positions_[position + 1].tail.after_pausing(way.paused));
    break;
  }
  for (const Way& way : ways_) {
    if (day.labels[way.label].latest_return == -infinity) continue;
    const Bounds home{.high = day.labels[way.label].latest_return - positions_.back().elapsed};
    close(way.bounds.then(home.after_pausing(way.paused)), way.paused,
          std::min(way.longest, day.labels[way.label].longest_if_last));
  }
  return {std::max(0.0, best_.lateness - positions_.front().tail.lateness), best_.duration,
          best_.paused};
}

void PausePlacer::measure(std::span<const TimedCall> calls) {
  positions_.resize(calls.size());
  double elapsed = 0;
  for (std::size_t position = 0; position < calls.size(); ++position) {
    const auto& [place, drive] = calls[position];
    positions_[position].elapsed = elapsed;
    positions_[position].own = {place.open - elapsed, place.close - elapsed,
                                std::max(0.0, place.open - place.close)};
    elapsed += place.service + drive;
  }
  Bounds tail;
  for (std::size_t position = calls.size(); position-- > 0;) {
    tail = positions_[position].tail = positions_[position].own.then(tail);
  }
}

bool PausePlacer::pause_on_leg(const Way& way, std::size_t leg, double service,
                               const DayTerms& day) {
  const double worked = positions_[leg].elapsed + service + way.paused;
  bool is_in_time = false;
  for (int label = way.label + 1; label <= day.labels.last(); ++label) {
    for (const Pause& pause : day.labels.pauses(way.label, label)) {
      const double paused = way.paused + pause.duration;
      Bounds bounds = way.bounds.then({.high = pause.latest_start - worked});
      if (bounds.lateness > best_.lateness + tolerance) continue;
      is_in_time = true;
      bounds.low = std::max(bounds.low, pause.earliest_end - positions_[leg + 1].elapsed - paused);
      offer({label, paused, bounds, way.longest}, leg + 1, day);
    }
  }
  return is_in_time;
}

void PausePlacer::offer(const Way& way, std::size_t position, const DayTerms& day) {
  const Bounds route = way.bounds.then(positions_[position].tail.after_pausing(way.paused));
  if (way.label == day.labels.last()) {
    close(route, way.paused, way.longest);
  } else if (route.lateness <= best_.lateness + tolerance) {
    // The lateness that is sure to come counts at once, so that the way can be compared.
    paused_.push_back(way);
    paused_.back().bounds.lateness = route.lateness;
  }
}

void PausePlacer::close(const Bounds& route, double paused, double longest) {
  double lateness = route.lateness > tolerance ? route.lateness : 0;
  const double waiting = std::max(0.0, route.low - route.high - lateness);
  const double duration = positions_.back().elapsed + paused + waiting;
  if (duration > longest + tolerance) lateness += duration - longest;
  if (std::pair(lateness, duration) < std::pair(best_.lateness, best_.duration)) {
    best_ = {lateness, duration, paused};
  }
}

bool PausePlacer::makes_needless(const Way& one, const Way& other) {
  if (one.label != other.label || one.longest < other.longest) return false;
  if (std::max(one.bounds.lateness, other.bounds.lateness) > tolerance) {
    return one.bounds.lateness <= other.bounds.lateness;
  }
  return one.paused <= other.paused &&
         one.bounds.low + one.paused <= other.bounds.low + other.paused &&
         one.bounds.high >= other.bounds.high;
}

}  // namespace flexvrp
