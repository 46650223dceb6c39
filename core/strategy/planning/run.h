#pragma once

#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/search/plan/score.h"
#include "core/search/random.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// One cooling from hot to cold, in rounds of a few seconds at most. A round is one task, or for a
/// wide run one task for each slot: regions of the plan where it can be split, and else a race.
class Run {
 public:
  Run(const Problem& problem, Task first, int runs_before)
      : next(std::move(first)), number(runs_before), problem_(&problem) {}

  /// Makes the tasks of a round from `next`: `regions` if those are several, and else `racers`.
  void start_round(int regions, int racers, Random& random);
  [[nodiscard]] bool between_rounds() const { return out_ == 0 && waiting_.empty(); }
  /// True if it has a task to give, now or after start_round().
  [[nodiscard]] bool has_work() const { return out_ == 0 || !waiting_.empty(); }
  [[nodiscard]] Task take();
  void put_back(Task task);
  /// Takes in a checked result, and offers the pool a plan if that is the run's best. True if it is
  /// the pool's best too.
  bool hand_in(const TaskResult& result, const Score& score, ElitePool& pool);
  /// Prepares `next` after a round. False if the run has ended.
  bool go_on();

  /// What the next round starts from; only the limits, ids and seeds are missing.
  Task next;
  int number;            ///< How many runs were started before it.
  bool planned = false;  ///< The next three fields are final.
  /// The effort that the whole run is to take, unless it takes all that is left.
  double length = 0;
  bool takes_the_rest = false;
  bool wide = false;
  double effort = 0;  ///< For each task of the round under way.

 private:
  void continue_from(Routes routes, const TaskResult& result);
  bool offer(Elite elite, ElitePool& pool);

  const Problem* problem_;
  std::optional<Elite> best_;

  // The round under way.
  std::vector<Task> waiting_;
  int out_ = 0;
  bool in_regions_ = false;
  std::optional<Score> leader_;  ///< In a race, the score of the task that `next` comes from.
  Routes merged_best_;           ///< In regions, the results so far.
  Routes merged_last_;
};

}  // namespace flexvrp
