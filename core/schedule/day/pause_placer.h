#pragma once

#include <span>
#include <vector>

#include "core/schedule/forms/relaxation.h"
#include "core/schedule/terms/day_terms.h"

namespace flexvrp {

/// One position of a route in the relaxation, and the drive that leaves it.
struct TimedCall {
  RelaxedPlace place;
  double drive = 0;
};

/// Places a vehicle's pauses on a route with single hard windows and fixed travel times.
///
/// Less the work done so far, a route's times never fall, and each window bounds them from both
/// sides. So a stretch of the route is three numbers, and a pause adds a bound at each end of its
/// leg and shifts all that follows. Of the ways to have reached a label, it keeps those that no
/// other beats.
class PausePlacer {
 public:
  struct Outcome {
    /// What the pauses add to the route's worst lateness, plus the time by which the day is too
    /// long for the labels in which it begins and ends.
    double lateness = infinity;
    double duration = infinity;
    double paused = 0;
  };

  /// Exact if the pauses fit: then it has the least duration. Otherwise it is a way to be a little
  /// late.
  [[nodiscard]] Outcome place(std::span<const TimedCall> calls, const DayTerms& day);

 private:
  struct Bounds {
    double low = -infinity;  ///< The highest of the lower bounds.
    double high = infinity;  ///< The lowest of the upper bounds.
    double lateness = 0;     ///< The most by which a lower bound exceeds a later upper one.

    [[nodiscard]] Bounds then(const Bounds& next) const {
      return {std::max(low, next.low), std::min(high, next.high),
              std::max({lateness, next.lateness, low - next.high})};
    }
    [[nodiscard]] Bounds after_pausing(double paused) const {
      return {low - paused, high - paused, lateness};
    }
  };
  struct Way {
    int label = 0;
    double paused = 0;
    Bounds bounds;
    double longest = infinity;  ///< The day, by the label in which it began.
  };
  struct Position {
    double elapsed = 0;  ///< The work before its start.
    Bounds own;
    Bounds tail;
  };

  void measure(std::span<const TimedCall> calls);
  /// False if it is too late for that, here and on all later legs.
  bool pause_on_leg(const Way& way, std::size_t leg, double service, const DayTerms& day);
  /// The way reaches up to the position before this one.
  void offer(const Way& way, std::size_t position, const DayTerms& day);
  void close(const Bounds& route, double paused, double longest);
  [[nodiscard]] static bool makes_needless(const Way& one, const Way& other);

  std::vector<Position> positions_;
  std::vector<Way> ways_;
  std::vector<Way> paused_;  ///< Those that the leg at hand adds.
  Outcome best_;
};

}  // namespace flexvrp
