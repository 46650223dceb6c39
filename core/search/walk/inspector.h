#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/search/walk/break_placer.h"
#include "core/search/walk/itinerary.h"

namespace flexvrp {

/// What a route comes to under all rules, with its times as in the relaxation.
struct RouteTotals {
  double length = 0;
  double busy = 0;            ///< The sum of the gaps.
  double warp = 0;            ///< With its trips' releases.
  double late_by_breaks = 0;  ///< On top of that.
  double duration = 0;        ///< The least; 0 in a problem where it does not matter.
  double rest = 0;            ///< The part of it that is breaks.
  double drive = 0;           ///< Nominal; 0 for a vehicle without a limit.
  double on_odometer = 0;     ///< 0 for a vehicle without one.
  double excess = 0;
  int stops = 0;
  int missing_roads = 0;
  int broken_goods = 0;  ///< Shipments and reloads that break their rules.
};

/// Writes a route's windows and drives. A trip opens no earlier than the last of its releases.
void write_timed_calls(const CompiledProblem& problem, const Itinerary& route,
                       std::vector<TimedCall>& out);

/// Walks along whole routes, for the rules that joining a head and a tail cannot judge.
class Inspector {
 public:
  explicit Inspector(const CompiledProblem& problem)
      : problem_(&problem), picked_up_in_(problem.goods.partners.size()) {}

  [[nodiscard]] RouteTotals inspect(const Itinerary& route);

 private:
  void check_goods(const Itinerary& route, RouteTotals& found);
  void weigh(const Itinerary& route, RouteTotals& found) const;
  void time(const Itinerary& route, RouteTotals& found);

  const CompiledProblem* problem_;
  std::vector<TimedCall> timed_;
  BreakPlacer breaks_;
  std::vector<std::uint64_t> picked_up_in_;  ///< By node: the last walk that met it.
  std::uint64_t walks_ = 0;
};

}  // namespace flexvrp
