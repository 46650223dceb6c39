#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "common/store/job.h"
#include "coordinator/scheduling/problem_run.h"

namespace flexvrp {

/// An unfinished job, and how it divides slots and time among its problems.
struct JobRun {
  JobId id;
  JobOptions options;  ///< The deadline is on the scheduler's clock.
  std::deque<ProblemRef> queued;
  std::vector<std::shared_ptr<ProblemRun>> running;
  /// Equal jobs take turns by these two.
  double slot_seconds = 0;
  std::uint64_t last_ticket = 0;
  double pace = infinity;       ///< The seconds for each unit of need that the other jobs leave it.
  double share_unfinished = 1;  ///< Of its need, when it was taken up.

  // take_up() sets these.
  std::optional<double> stated_deadline;  ///< That of `options` also follows its total time.
  double total_left = infinity;
  bool was_searching = false;
  double queued_need = 0;
  double queued_seconds = 0;

  /// What it would still take if it had no deadline.
  struct Backlog {
    double need =
        0;  ///< Of the searches still to be handed out; one that has begun counts in part.
    double seconds = 0;    ///< Of those, on their problems' clocks.
    double under_way = 0;  ///< What is left of the tasks that are out, summed over the slots.
  };

  /// Once, before anything else. If time is short, the largest problems then go first.
  void take_up();
  void pop_queued();
  /// A total time is a deadline that moves on while no worker searches the job.
  void follow_total_time(double now, double seconds_passed);

  [[nodiscard]] int unfinished() const { return static_cast<int>(queued.size() + running.size()); }
  [[nodiscard]] int tasks_out() const;
  [[nodiscard]] Backlog backlog() const;
  /// Until its searches must have ended. Infinite without a deadline.
  [[nodiscard]] double time_left(double now) const;

  /// How many of `slots` the problem at a position of `running` may use.
  [[nodiscard]] int width(std::size_t position, int slots) const;
  [[nodiscard]] double mean_width(int slots) const;
  /// How many more than it holds it will ask for.
  [[nodiscard]] int slots_wanted(std::size_t position, int slots) const;

  /// Holds a problem to `pace`, and to less if the job, with `slots` to itself, would not end by
  /// its deadline. But every problem gets a search, even if that makes the job late.
  void meet_deadline(ProblemRun& run, double now, int slots) const;
};

}  // namespace flexvrp
