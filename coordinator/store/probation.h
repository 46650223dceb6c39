// Concurrency: one thread. Every call may throw RedisError.
#pragma once

#include <optional>
#include <string>

#include "common/store/leader_store.h"
#include "coordinator/scheduling/job_run.h"

namespace flexvrp {

/// Keeps a job that crashes coordinators from taking others with it. Redis counts the tries that a
/// crash cut short, and those of innocent jobs too. So nothing else starts during a job's last try.
class Probation {
 public:
  explicit Probation(LeaderStore& leader) : leader_(&leader) {}

  [[nodiscard]] bool is_on() const { return suspect_ || is_for_entry_; }
  /// Begins a try at the job's next problem, unless it has to wait. `is_quiet` tells that nothing
  /// else is being read.
  [[nodiscard]] bool may_read(const JobRun& job, bool is_quiet);
  /// A queue entry is about to have its last try.
  void begin_for_entry() { is_for_entry_ = true; }
  /// Ends a probation that has been passed.
  void review(bool is_reading_entry);

 private:
  struct Suspect {
    JobId job;
    std::string problem;
    double since = 0;
  };

  LeaderStore* leader_;
  std::optional<Suspect> suspect_;
  bool is_for_entry_ = false;
};

}  // namespace flexvrp
