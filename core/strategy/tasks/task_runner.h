// Concurrency: a TaskRunner is immutable once built, and `run` may be called from many threads.
#pragma once

#include <functional>
#include <memory>
#include <stop_token>

#include "core/model/problem.h"
#include "core/search/plan/score.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

class Proofs;
class SearchSpace;
class Unfolding;

/// Told the best score so far and its number of vehicles, a few times a second.
using TaskObserver = std::function<void(const Score& score, int vehicles)>;

/// Runs the tasks of one problem. Building one prepares the problem for search, so keep it.
class TaskRunner {
 public:
  /// `proofs` spares the work of finding them.
  explicit TaskRunner(std::shared_ptr<const Problem> problem, const Proofs* proofs = nullptr);

  /// Returns the best so far soon after `stop` is requested. Throws InputError if the task's
  /// indices or numbers are out of range.
  [[nodiscard]] TaskResult run(const Task& task, const std::stop_token& stop,
                               const TaskObserver& observer = {}) const;

 private:
  [[nodiscard]] TaskResult search(const Task& task, const std::stop_token& stop,
                                  const TaskObserver& observer) const;

  std::shared_ptr<const Unfolding> unfolding_;
  std::shared_ptr<const SearchSpace> space_;
};

}  // namespace flexvrp
