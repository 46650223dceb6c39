#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "common/store/job.h"
#include "coordinator/problem_run.h"

namespace flexvrp {

/// An unfinished job, and how it divides slots and time among its problems.
struct JobRun {
  JobId id;
  JobOptions options;  ///< The deadline is on the scheduler's clock.
  std::deque<ProblemRef> queued;
  std::vector<std::shared_ptr<ProblemRun>> running;
  std::uint64_t last_ticket = 0;  ///< Equal jobs take turns by it.

  [[nodiscard]] int unfinished() const { return static_cast<int>(queued.size() + running.size()); }
  [[nodiscard]] int tasks_out() const;

  /// How many of `slots` the problem at a position of `running` may use.
  [[nodiscard]] int width(std::size_t position, int slots) const;
  /// How many more than it holds it will ask for.
  [[nodiscard]] int slots_wanted(std::size_t position, int slots) const;

  /// Shortens a problem's budget so that, with `slots` to itself, the job ends by its deadline.
  void meet_deadline(ProblemRun& run, double now, int slots) const;
};

}  // namespace flexvrp
