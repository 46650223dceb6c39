// Concurrency: one thread makes every call. Others, which share nothing, read large problems and
// those of large batches.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "coordinator/scheduling/job_run.h"
#include "coordinator/store/background_read.h"
#include "coordinator/store/read_ahead.h"

namespace flexvrp {

/// Reads problems from Redis when their turn comes, without ever holding up the coordinator for
/// long.
class ProblemLoader {
 public:
  ProblemLoader(Redis& redis, RedisAddress address)
      : store_(redis), address_(std::move(address)), read_ahead_(address_) {}

  /// The first of the job's queued problems. Nothing means "ask again".
  /// Throws RedisError, or another exception if the problem is damaged.
  /// `may_read` is asked first, unless the problem was read ahead.
  [[nodiscard]] std::optional<ProblemData> load_next(const JobRun& job,
                                                     const std::function<bool()>& may_read);
  /// A large problem is being read.
  [[nodiscard]] bool is_busy() const { return reads_running() > 0; }
  /// Whether that problem is small, and is being read with others.
  [[nodiscard]] bool comes_soon(const JobRun& job) const {
    return read_ahead_.is_reading_next(job);
  }
  /// Drops what was read for jobs that are not among these, and reads ahead for those that are.
  void follow(const std::map<JobId, JobRun>& jobs);

 private:
  [[nodiscard]] int reads_running() const;

  JobStore store_;
  RedisAddress address_;
  std::map<JobId, BackgroundRead<ProblemData>> reads_;
  ReadAhead read_ahead_;
};

}  // namespace flexvrp
