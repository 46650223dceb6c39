#pragma once

#include <optional>
#include <vector>

#include "core/search/score.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/task.h"

namespace flexvrp {

/// One cooling from hot to cold, in rounds of a few seconds at most. A round is one task, or for a
/// wide run one task for each slot: regions of the plan where it can be split, and else a race.
struct Run {
  /// What the next round starts from; only the limits, ids and seeds are missing.
  Task next;
  int number = 0;        ///< How many runs, other than recombinations, were started before it.
  bool planned = false;  ///< The next three fields are final.
  /// The effort that the whole run is to take, unless it takes all that is left.
  double length = 0;
  bool takes_the_rest = false;
  bool wide = false;
  std::optional<Elite> best;

  // The round under way.
  std::vector<Task> waiting;
  int out = 0;
  bool in_regions = false;
  double cooling_to = 0;
  double effort = 0;            ///< For each of its tasks.
  std::optional<Score> leader;  ///< In a race, the score of the task that `next` comes from.
  Routes merged_best;           ///< In regions, the results so far.
  Routes merged_last;

  [[nodiscard]] bool between_rounds() const { return out == 0 && waiting.empty(); }
};

}  // namespace flexvrp
