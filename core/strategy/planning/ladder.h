#pragma once

#include <vector>

#include "core/search/parameters.h"

namespace flexvrp {

/// One stage of a ladder: runs of equal length, or polishing.
struct Stage {
  int runs = 0;      ///< 0 for polishing.
  double share = 0;  ///< Of the budget.

  friend bool operator==(const Stage&, const Stage&) = default;
};

struct LadderFacts {
  double length = 0;  ///< The whole budget, in iterations for each stop.
  int slots = 1;
  int widest_run = 1;  ///< The most slots that one run can use.
  int starts = 1;
  bool needs_coverage = false;  ///< Runs must be long enough to save vehicles or place all stops.

  /// The fewest runs that use every slot.
  [[nodiscard]] int fewest_runs() const { return (slots + widest_run - 1) / widest_run; }
};

/// How a budget is spent on a plan that is too large to breed. Each rung has fewer and longer runs
/// than the one before, which start from its best plans; polishing follows each rung.
///
/// Short runs find out which structures are good, and only a long one gets the best out of any. A
/// small budget has a single rung. Every rung has enough runs to use every slot.
[[nodiscard]] std::vector<Stage> plan_ladder(const LadderFacts& facts,
                                             const Parameters& parameters);

}  // namespace flexvrp
