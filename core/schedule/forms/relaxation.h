// Every problem relaxes to one with single windows and fixed travel times, in which a vehicle that
// comes late goes back in time ("warps") at one price a unit. For any route,
//
//   timing cost >= warp_price * warp + duration_cost * (sum of relaxed gaps),
//
// and warp joins in constant time. That is the bound in front of every exact evaluation.
#pragma once

#include <algorithm>
#include <vector>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

struct TimingTerms;

struct RelaxedPlace {
  double open = -infinity;
  double close = infinity;
  double service = 0;  ///< A leg's relaxed gap is this plus drive_share * drive.
};

struct RelaxedShift {
  RelaxedPlace departure;
  RelaxedPlace back;
};

struct Relaxation {
  std::vector<RelaxedPlace> places;  ///< By node.
  std::vector<double>
      latest_starts;  ///< By node: `close`, but before the lead-in. Empty without any.
  std::vector<RelaxedShift> shifts;  ///< By vehicle.
  double drive_share = 1;
  /// Infinite if nothing in the problem has a price per unit of time.
  double warp_price = infinity;
  /// A route without warp pays nothing for windows and travel times. With lead-ins, that is the
  /// warp by RelaxedTimer.
  bool windows_are_exact = true;
  /// Nor does it pay wages, and joining gives that warp.
  bool zero_is_exact = true;
};

[[nodiscard]] Relaxation relax(const TimingTerms& terms);

/// One end of a route in the relaxation: when a head can leave its last place, or by when a tail
/// must start at its first, and the warp within it.
struct Warp {
  double time = 0;
  double warp = 0;

  [[nodiscard]] static Warp at_departure(const RelaxedShift& shift) {
    return {shift.departure.open + shift.departure.service, 0};
  }
  [[nodiscard]] static Warp at_return(const RelaxedShift& shift) { return {shift.back.close, 0}; }

  /// The head that goes on to `next`.
  [[nodiscard]] Warp then(double drive, const RelaxedPlace& next) const {
    const double start = std::max(time + drive, next.open);
    const double in_time = std::min(start, next.close);
    return {in_time + next.service, warp + (start - in_time)};
  }
  /// The tail that starts at `previous`.
  [[nodiscard]] Warp after(double drive, const RelaxedPlace& previous) const {
    const double start = std::min(time - drive - previous.service, previous.close);
    return {std::max(start, previous.open), warp + std::max(0.0, previous.open - start)};
  }
  [[nodiscard]] static double join(Warp head, double drive, Warp tail) {
    return head.warp + tail.warp + std::max(0.0, head.time + drive - tail.time);
  }
};

/// A bound on the timing cost with one stop's own window cost in place of its relaxed window, which
/// knows nothing of gaps between windows. The times of `head` and `tail` are the earliest and the
/// latest start at that stop.
[[nodiscard]] double bound_with_window_cost(Warp head, PiecewiseView window_cost, Warp tail,
                                            double warp_price);

}  // namespace flexvrp
