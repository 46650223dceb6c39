#pragma once

#include <span>
#include <vector>

#include "core/schedule/day/day_rules.h"
#include "core/schedule/relaxation.h"

namespace flexvrp {

/// One position of a route in the relaxation, and the drive that leaves it.
struct TimedCall {
  RelaxedPlace place;
  double drive = 0;
};

/// Places a vehicle's breaks on a route with single hard windows and fixed travel times.
///
/// Less the work done so far, a route's times never fall, and each window bounds them from both
/// sides. So a stretch of the route is three numbers, and a break adds a bound at each end of its
/// leg and shifts all that follows. The ways to have taken some breaks are kept as labels.
class BreakPlacer {
 public:
  struct Outcome {
    /// What the breaks add to the route's worst lateness, plus the time by which the day is too
    /// long to have some of them off duty.
    double lateness = infinity;
    double duration = infinity;
    double rest = 0;  ///< On duty.
  };

  /// Exact if the breaks fit: then it has the least duration. Otherwise it is a way to be a little
  /// late.
  [[nodiscard]] Outcome place(std::span<const TimedCall> calls, const DayRules& rules);

 private:
  struct Bounds {
    double low = -infinity;  ///< The highest of the lower bounds.
    double high = infinity;  ///< The lowest of the upper bounds.
    double lateness = 0;     ///< The most by which a lower bound exceeds a later upper one.

    [[nodiscard]] Bounds then(const Bounds& next) const {
      return {std::max(low, next.low), std::min(high, next.high),
              std::max({lateness, next.lateness, low - next.high})};
    }
    [[nodiscard]] Bounds after_resting(double rest) const {
      return {low - rest, high - rest, lateness};
    }
  };
  struct Label {
    int taken = 0;
    double rest = 0;  ///< On duty.
    Bounds bounds;
    double longest = infinity;  ///< The day, with the breaks that came before its departure.
  };
  struct Position {
    double elapsed = 0;  ///< The work before its start.
    Bounds own;
    Bounds tail;
  };

  void measure(std::span<const TimedCall> calls);
  void rest_on_leg(const Label& label, std::size_t leg, double service, const DayRules& rules);
  /// The label reaches up to the position before this one.
  void offer(const Label& label, std::size_t position, const DayRules& rules);
  void close(const Bounds& route, double rest, double longest);
  [[nodiscard]] static bool makes_needless(const Label& one, const Label& other);

  std::vector<Position> positions_;
  std::vector<Label> labels_;
  std::vector<Label> rested_;  ///< Those that the leg at hand adds.
  Outcome best_;
};

}  // namespace flexvrp
