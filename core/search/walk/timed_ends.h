#pragma once

#include <vector>

#include "core/schedule/day/relaxed_timer.h"
#include "core/search/rebuild/insertion_scan.h"
#include "core/search/walk/itinerary.h"

namespace flexvrp {

/// What inserting into a route needs to know of its day, leg by leg.
struct TimedEnds {
  ScanDay day;
  // By position. All but the first are empty without trips' openings.
  std::vector<float> elapsed;
  std::vector<int> trip_starts;  ///< The position of the departure or reload before it.
  std::vector<Warp> heads;       ///< As the route's, but with those openings.
  std::vector<Warp> tails;
  std::vector<float> ready;
  std::vector<float> latest;
};

/// Holds scratch space.
class TimedEndsMaker {
 public:
  explicit TimedEndsMaker(const CompiledProblem& problem)
      : problem_(&problem), itinerary_(problem) {}

  /// The route's costs must be current.
  void make(const WorkingRoute& route, TimedEnds& out);

 private:
  void time_trips(const WorkingRoute& route, TimedEnds& out);
  void measure_day(const WorkingRoute& route, TimedEnds& out) const;

  const CompiledProblem* problem_;
  Itinerary itinerary_;
  std::vector<TimedCall> timed_;
};

[[nodiscard]] inline DaySpan day_span(const CompiledProblem& problem, const WorkingRoute& route) {
  const int leg = route.last() - 1;
  return {problem.relaxation.shifts[route.vehicle()], route.leg(0).drive, route.tail(1),
          route.head(leg), route.leg(leg).drive};
}

/// The same with a stop inserted. Its effect on each side ends where the vehicle waits anyway.
[[nodiscard]] DaySpan day_span(const CompiledProblem& problem, const WorkingRoute& route, int leg,
                               const Detour& detour);

}  // namespace flexvrp
