#pragma once

#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/model/random.h"
#include "core/search/control/run_memory.h"
#include "core/search/plan/score.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/judge.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// One cooling from hot to cold, in rounds of a few seconds at most. A round is one task, or for a
/// run with several slots one task for each: regions of the plan where it can be split, and else a
/// race.
class Run {
 public:
  /// As `sharers`, for a run that never has more than one slot.
  static constexpr int one_slot_each = 1'000'000;

  Run(const Problem& problem, Task first, int runs_before)
      : next(std::move(first)), number(runs_before), problem_(&problem) {}

  /// Its share of so many slots.
  [[nodiscard]] int width(int slots) const {
    return std::max(1, (slots / sharers) + (place < slots % sharers ? 1 : 0));
  }
  /// True if it began from a plan.
  [[nodiscard]] bool has_start() const { return has_start_ || next.kind == TaskKind::restart; }

  [[nodiscard]] const std::optional<Elite>& best() const { return best_; }

  /// Makes the tasks of a round from `next`: `regions` if those are several, and else `racers`.
  void start_round(int regions, int racers, Random& random);
  [[nodiscard]] bool between_rounds() const { return out_ == 0 && waiting_.empty(); }
  /// True if it has a task to give, now or after start_round().
  [[nodiscard]] bool has_work() const { return out_ == 0 || !waiting_.empty(); }
  [[nodiscard]] Task take();
  void put_back(Task task);
  /// Takes in a checked result, and offers the pool a plan if that is the run's best. True if it is
  /// the pool's best too.
  bool hand_in(const TaskResult& result, const Score& score, ElitePool& pool, Judge& judge);
  /// Prepares `next` after a round. False if the run has ended.
  bool go_on();

  /// What the next round starts from; only the limits, ids and seeds are missing.
  Task next;
  int number;                  ///< How many runs were started before it.
  int place = 0;               ///< The same among the runs that share the slots.
  std::uint64_t ancestor = 0;  ///< In the Lineage: its own, and until that is made its parent.
  bool planned = false;        ///< The next three fields are final.
  /// The effort that the whole run is to take on each of its slots, unless it takes all that is
  /// left.
  double length = 0;
  bool takes_the_rest = false;
  int sharers = one_slot_each;  ///< The runs that share the slots, this one included.
  double effort = 0;            ///< For each task of the round under way.

 private:
  void continue_from(Routes routes, const RunMemory& memory, std::uint64_t task);
  bool offer(Elite elite, ElitePool& pool);

  const Problem* problem_;
  bool has_start_ = false;
  std::optional<Elite> best_;

  // The round under way.
  std::vector<Task> waiting_;
  int out_ = 0;
  bool in_regions_ = false;
  std::optional<Score> leader_;  ///< In a race, the score of the task that `next` comes from.
  Routes merged_best_;           ///< In regions, the results so far.
  Routes merged_last_;
  std::vector<RunMemory> memories_;
};

}  // namespace flexvrp
