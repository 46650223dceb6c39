#include "core/search/walk/break_placer.h"

#include <algorithm>
#include <utility>

namespace flexvrp {

[[gnu::flatten]] BreakPlacer::Outcome BreakPlacer::place(std::span<const TimedCall> calls,
                                                         const DayRules& rules) {
  measure(calls);
  best_ = {};
  labels_.clear();
  for (int taken = 0; taken <= rules.break_count() && rules.rested_by(taken) < infinity; ++taken) {
    offer({.taken = taken,
           .bounds = {.low = rules.rested_by(taken)},
           .longest = rules.longest_if_rested(taken)},
          0, rules);
  }
  for (std::size_t position = 0; position < calls.size(); ++position) {
    for (const Label& label : rested_) {
      const auto beats_it = [&](const Label& kept) { return makes_needless(kept, label); };
      if (std::ranges::any_of(labels_, beats_it)) continue;
      std::erase_if(labels_, [&](const Label& kept) { return makes_needless(label, kept); });
      labels_.push_back(label);
    }
    rested_.clear();
    for (Label& label : labels_) {
      label.bounds = label.bounds.then(positions_[position].own.after_resting(label.rest));
      if (position + 1 == calls.size()) continue;
      rest_on_leg(label, position, calls[position].place.service, rules);
    }
  }
  for (const Label& label : labels_) {
    if (rules.home_by(label.taken) == -infinity) continue;
    const Bounds home{.high = rules.home_by(label.taken) - positions_.back().elapsed};
    close(label.bounds.then(home.after_resting(label.rest)), label.rest,
          std::min(label.longest, rules.longest_if_home(label.taken)));
  }
  return {std::max(0.0, best_.lateness - positions_.front().tail.lateness), best_.duration,
          best_.rest};
}

void BreakPlacer::measure(std::span<const TimedCall> calls) {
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

void BreakPlacer::rest_on_leg(const Label& label, std::size_t leg, double service,
                              const DayRules& rules) {
  const double worked = positions_[leg].elapsed + service + label.rest;
  for (int taken = label.taken + 1; taken <= rules.break_count(); ++taken) {
    for (const BreakBlock& block : rules.blocks(label.taken, taken)) {
      const double rest = label.rest + block.duration;
      Bounds bounds = label.bounds.then({.high = block.latest_start - worked});
      if (bounds.lateness > best_.lateness + tolerance) continue;
      bounds.low = std::max(bounds.low, block.earliest_end - positions_[leg + 1].elapsed - rest);
      offer({taken, rest, bounds, label.longest}, leg + 1, rules);
    }
  }
}

void BreakPlacer::offer(const Label& label, std::size_t position, const DayRules& rules) {
  const Bounds route = label.bounds.then(positions_[position].tail.after_resting(label.rest));
  if (label.taken == rules.break_count()) {
    close(route, label.rest, label.longest);
  } else if (route.lateness <= best_.lateness + tolerance) {
    // The lateness that is sure to come counts at once, so that the label can be compared.
    rested_.push_back(label);
    rested_.back().bounds.lateness = route.lateness;
  }
}

void BreakPlacer::close(const Bounds& route, double rest, double longest) {
  double lateness = route.lateness > tolerance ? route.lateness : 0;
  const double waiting = std::max(0.0, route.low - route.high - lateness);
  const double duration = positions_.back().elapsed + rest + waiting;
  if (duration > longest + tolerance) lateness += duration - longest;
  if (std::pair(lateness, duration) < std::pair(best_.lateness, best_.duration)) {
    best_ = {lateness, duration, rest};
  }
}

bool BreakPlacer::makes_needless(const Label& one, const Label& other) {
  if (one.taken != other.taken || one.longest < other.longest) return false;
  if (std::max(one.bounds.lateness, other.bounds.lateness) > tolerance) {
    return one.bounds.lateness <= other.bounds.lateness;
  }
  return one.rest <= other.rest && one.bounds.low + one.rest <= other.bounds.low + other.rest &&
         one.bounds.high >= other.bounds.high;
}

}  // namespace flexvrp
