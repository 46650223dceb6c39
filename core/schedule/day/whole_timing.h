#pragma once

#include <cstdint>
#include <vector>

#include "core/schedule/day/relaxed_timer.h"
#include "core/schedule/ties/tied_timer.h"

namespace flexvrp {

/// The timing cost of a route whose pauses, span, ties or trips' openings bind its two ends
/// together.
class WholeTiming {
 public:
  explicit WholeTiming(const TimingTerms& terms) : terms_(&terms) {}

  /// With the day's pay. A cost above `ceiling` may come out wrong, but stays above it.
  [[nodiscard]] double cost(RouteView route, double ceiling);
  /// Some route was too hard to time, so its cost may have been above the least.
  [[nodiscard]] bool has_approximated() const { return has_approximated_; }

 private:
  /// Most changes that are accepted put routes back as they have been before.
  struct Memory {
    std::uint64_t key = 0;
    double cost = 0;
  };

  [[nodiscard]] double compute(RouteView route, double ceiling);
  void hold_back_trips(RouteView route);

  const TimingTerms* terms_;
  std::vector<Memory> memories_;
  TiedTimer timer_{TimingLimits::brief()};
  bool has_approximated_ = false;
  RouteFunctions functions_;
  std::vector<Piecewise> gap_costs_;    ///< By leg.
  std::vector<Piecewise> trip_starts_;  ///< By position.
};

}  // namespace flexvrp
