#pragma once

#include <gtest/gtest.h>

#include <utility>

#include "core/strategy/strategy.h"
#include "core/strategy/tasks/task_runner.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {

inline SearchOptions iterations(std::uint64_t count, Method method = Method::anneal) {
  return {.seconds = infinity, .iterations = count, .method = method};
}

/// A strategy, and a runner for its tasks.
struct Rig {
  Rig(int stops, const SearchOptions& options)
      : problem(scattered_problem(stops, 1)), runner(problem), strategy(problem, options) {}

  [[nodiscard]] TaskResult run(const Task& task) const { return runner.run(task, {}); }

  /// Runs to the end, and returns every task.
  std::vector<Task> run_all(int slots) {
    std::vector<Task> tasks;
    for (std::size_t done = 0; !strategy.finished(0); ++done) {
      while (std::cmp_less(tasks.size() - done, slots)) {
        const std::optional<Task> task = strategy.next_task(0, slots);
        if (!task) break;
        tasks.push_back(*task);
      }
      EXPECT_LE(strategy.hand_in(run(tasks.at(done))), Verdict::kept);
    }
    return tasks;
  }

  std::shared_ptr<Problem> problem;
  TaskRunner runner;
  Strategy strategy;
};

}  // namespace flexvrp::testing
