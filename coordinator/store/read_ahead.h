// Concurrency: one thread makes every call. The reading is done on others, which share nothing.
#pragma once

#include <cstddef>
#include <list>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "coordinator/scheduling/job_run.h"
#include "coordinator/store/background_read.h"

namespace flexvrp {

/// Reads the next wave of a job that runs many problems at a time, so that no slot waits for Redis
/// or the parser. What is large or fails to be read is left to the caller, for when its turn comes.
class ReadAhead {
 public:
  explicit ReadAhead(RedisAddress address) : address_(std::move(address)) {}

  [[nodiscard]] static bool goes_in_waves(const JobRun& job);

  /// Takes in what has been read, and starts on more of the job if there is room.
  void top_up(const JobRun& job);
  /// These two are about the first of the job's queued problems.
  [[nodiscard]] bool is_reading_next(const JobRun& job) const;
  [[nodiscard]] std::optional<ProblemData> take_next(const JobRun& job);
  /// Drops what was read for jobs that are not among these.
  void keep_only(const std::map<JobId, JobRun>& jobs);

 private:
  /// For the first of the problems that were asked for, or all. Nothing for one that is left.
  using Batch = std::vector<std::optional<ProblemData>>;

  struct Reader {
    JobId job;
    std::vector<ProblemRef> problems;
    BackgroundRead<Batch> read;
  };

  void collect();
  [[nodiscard]] bool is_reading(const JobId& job, const std::string& name) const;
  [[nodiscard]] std::vector<ProblemRef> next_batch(const JobRun& job) const;

  RedisAddress address_;
  std::map<std::pair<JobId, std::string>, std::optional<ProblemData>> read_;
  std::size_t bytes_ = 0;  ///< Of their JSON.
  std::list<Reader> readers_;
};

}  // namespace flexvrp
