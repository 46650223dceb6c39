// Concurrency: one thread makes every call. Large problems are read on others, which share nothing.
#pragma once

#include <map>
#include <optional>

#include "coordinator/errand.h"
#include "coordinator/job_run.h"

namespace flexvrp {

/// Reads problems from Redis when their turn comes, without ever holding up the coordinator for
/// long.
class ProblemLoader {
 public:
  ProblemLoader(Redis& redis, RedisAddress address) : store_(redis), address_(std::move(address)) {}

  /// The first of the job's queued problems. Nothing means "ask again".
  /// Throws RedisError, or another exception if the problem is damaged.
  [[nodiscard]] std::optional<ProblemData> load_next(const JobRun& job);
  /// Drops what was read for jobs that are not among these.
  void keep_only(const std::map<JobId, JobRun>& jobs);

 private:
  JobStore store_;
  RedisAddress address_;
  std::map<JobId, Errand<ProblemData>> errands_;
};

}  // namespace flexvrp
