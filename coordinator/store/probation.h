// Concurrency: one thread. Every call may throw RedisError.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "common/store/leader_store.h"
#include "coordinator/scheduling/job_run.h"

namespace flexvrp {

/// Keeps a job that crashes coordinators from taking others with it. Redis counts the tries that a
/// crash cut short, and those of innocent jobs too. So nothing else starts during a job's last try,
/// and that try counts only while the coordinator reads the problem or has a result of it in hand.
class Probation {
 public:
  explicit Probation(LeaderStore& leader) : leader_(&leader) {}

  [[nodiscard]] bool is_on() const { return suspect_ || is_for_entry_; }
  /// Begins a try at the job's next problem, unless it has to wait. `is_quiet` tells that nothing
  /// else is being read.
  [[nodiscard]] bool may_read(const JobRun& job, bool is_quiet);
  /// A queue entry is about to have its last try.
  void begin_for_entry() { is_for_entry_ = true; }
  /// Whether `resume` must come before a result of this problem is judged.
  [[nodiscard]] bool awaits_result_of(const ProblemRun& run) const;
  void resume();
  /// Ends a probation that has been passed, and suspends one whose problem is with the workers.
  void review(bool is_reading_entry, const std::map<JobId, JobRun>& jobs);

 private:
  enum class Stage : std::uint8_t { reading, searching, judging };

  struct Suspect {
    JobId job;
    std::string problem;
    double since = 0;
    Stage stage = Stage::reading;
  };

  LeaderStore* leader_;
  std::optional<Suspect> suspect_;
  bool is_for_entry_ = false;
};

}  // namespace flexvrp
