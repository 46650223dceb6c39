// The rules that a start keeps: demands, skills, the relaxed windows, and the limits on
// distance, stops and duration.
#pragma once

#include <algorithm>
#include <optional>

#include "core/schedule/compiled_problem.h"

namespace flexvrp {

/// When a run of stops can start without being late, and how long it then takes at least.
struct TimeSpan {
  double earliest = 0;
  double latest = 0;
  double duration = 0;

  explicit TimeSpan(const RelaxedPlace& place)
      : earliest(place.open), latest(place.close), duration(place.service) {}

  /// Nothing if `next` would be late.
  [[nodiscard]] std::optional<TimeSpan> then(double drive, const TimeSpan& next) const {
    const double gap = duration + drive;
    if (earliest + gap > next.latest) return std::nullopt;
    TimeSpan joined = *this;
    joined.latest = std::min(latest, next.latest - gap);
    joined.earliest = std::min(std::max(earliest, next.earliest - gap), joined.latest);
    const double waiting = next.earliest > latest + gap ? next.earliest - (latest + gap) : 0;
    joined.duration = gap + waiting + next.duration;
    return joined;
  }
};

/// Stops in a row, without the drives from and to the depot.
struct Chain {
  Node first;
  Node last;
  int stops;
  double length;
  TimeSpan span;
};

[[nodiscard]] bool fits_day(const CompiledProblem& problem, int type, const Chain& chain);

/// The longest duration that leaves time for every break.
[[nodiscard]] double longest_work(const CompiledVehicle& vehicle);

inline constexpr int no_vehicle = -1;

/// The nearest vehicle type that can serve the stop alone, and of those the largest.
[[nodiscard]] int home_vehicle(const CompiledProblem& problem, Node stop);

}  // namespace flexvrp
