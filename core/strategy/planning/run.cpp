#include "core/strategy/planning/run.h"

#include <utility>

#include "core/search/parameters.h"
#include "core/strategy/planning/regions.h"

namespace flexvrp {

void Run::start_round(int regions, int racers, Random& random) {
  in_regions_ = regions > 1;
  leader_.reset();
  merged_best_.clear();
  merged_last_.clear();
  memories_.clear();
  has_start_ = has_start();
  waiting_ = in_regions_ ? split_into_regions(*problem_, next, regions, random)
                         : std::vector<Task>(racers, next);
}

Task Run::take() {
  Task task = std::move(waiting_.back());
  waiting_.pop_back();
  ++out_;
  return task;
}

void Run::put_back(Task task) {
  --out_;
  waiting_.push_back(std::move(task));
}

bool Run::hand_in(const TaskResult& result, const Score& score, ElitePool& pool, Judge& judge) {
  --out_;
  const RunMemory memory = RunMemory::from(result.memory, *problem_);
  // Until then, its best plan is little more than its start.
  const bool counts = !next.diversifies || next.cooling_to > tuned_parameters().coverage_share;
  if (!in_regions_) {
    if (!leader_ || score < *leader_) {
      leader_ = score;
      continue_from(result.last, memory, result.task);
    }
    return counts && offer({result.best, score, result.task}, pool);
  }
  merged_best_.insert(merged_best_.end(), result.best.begin(), result.best.end());
  merged_last_.insert(merged_last_.end(), result.last.begin(), result.last.end());
  memories_.push_back(memory);
  if (!between_rounds()) return false;
  continue_from(merged_last_, RunMemory::of_regions(memories_), result.task);
  const std::optional<Score> whole = counts ? judge.score(merged_best_) : std::nullopt;
  return whole && offer({merged_best_, *whole, result.task}, pool);
}

bool Run::go_on() {
  if (next.cooling_to >= 1) return false;
  next.kind = TaskKind::resume;
  next.cooling_from = next.cooling_to;
  if (best_) next.best = best_->routes;
  return true;
}

void Run::continue_from(Routes routes, const RunMemory& memory, std::uint64_t task) {
  next.start = std::move(routes);
  next.memory = memory.numbers();
  next.parents = {task};
}

bool Run::offer(Elite elite, ElitePool& pool) {
  if (best_ && best_->score <= elite.score) return false;
  const std::uint64_t replaces = best_ ? best_->found_by : 0;
  elite.ancestor = ancestor;
  best_ = elite;
  return pool.add(std::move(elite), 0, replaces);
}

}  // namespace flexvrp
