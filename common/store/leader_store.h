// Concurrency: one thread. Every call may throw RedisError, and is safe to repeat. Once another
// coordinator has taken the lease, or Redis may have lost writes, it refuses all of them with the
// cause `fenced`.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/store/job.h"
#include "common/store/redis.h"
#include "common/wire/checkpoint.h"
#include "core/model/problem.h"

namespace flexvrp {

/// Where one problem of a job stands. Each update of it is whole.
struct ProblemProgress {
  JobId job;
  std::string name;
  std::string hash;
  JobState state = JobState::running;
  std::string reason;      ///< Why it failed.
  bool bad_input = false;  ///< It failed through a fault of its own.
  SearchOptions search;
  Provenance provenance;
  std::shared_ptr<const Problem> problem;  ///< Null if it could not be read.
  Checkpoint checkpoint;
  std::optional<Score> best;
  /// The worker, if the best plan is new since the last update. Empty for a stored elite.
  std::optional<std::string> improved_by;
};

/// A job that came by XADD.
struct QueueEntry {
  JobId id;
  std::vector<std::pair<std::string, std::string>> fields;  ///< A name can come twice.
};

struct QueueNews {
  std::string revision;
  /// The priorities of the unfinished jobs; absent if the revision is the known one.
  std::optional<std::map<JobId, int>> active;
  std::vector<QueueEntry> entries;  ///< Each comes again until it is submitted or rejected.
  bool is_last_try = false;         ///< There is one entry, which has outlived two coordinators.
};

/// Whether a problem may be read, given the coordinators that crashed while they had it in hand.
enum class Try : std::uint8_t {
  ordinary,
  last,
  refused,  ///< It would be the last and must wait, or there is none left and the job has failed.
};

/// Who asks for the lease.
struct Candidacy {
  std::string name;
  std::string token;  ///< Unique to the process, which names need not be.
  double lease_seconds = 0;
};

/// What only the coordinator that holds the lease may do.
class LeaderStore {
 public:
  /// Nothing if another coordinator holds the lease.
  [[nodiscard]] static std::optional<LeaderStore> acquire(Redis& redis, const Candidacy& candidacy);

  /// The same lease on another connection, for another thread.
  [[nodiscard]] LeaderStore through(Redis& redis) const;

  [[nodiscard]] const std::string& fence() const { return fence_; }
  void renew(const std::vector<WorkerStatus>& workers);
  void release();

  /// Leaves the queue alone unless `reads_queue`.
  [[nodiscard]] QueueNews poll(const std::string& known_revision, bool reads_queue);
  /// A try stays open until a result of the problem is saved, or until `close_try`.
  [[nodiscard]] Try begin_try(const JobId& job, const std::string& problem, bool may_be_last);
  [[nodiscard]] bool is_try_open(const JobId& job, const std::string& problem);
  /// Until the next `begin_try`, a crash does not count against the problem.
  void withdraw_try(const JobId& job, const std::string& problem);
  void close_try(const JobId& job, const std::string& problem);
  /// Ends a job as failed or cancelled.
  void reject(const JobId& job, JobState state, const std::string& reason);
  void save(const std::vector<ProblemProgress>& updates);

 private:
  LeaderStore() = default;

  Redis* redis_ = nullptr;
  Arguments lease_;  ///< Name, token and milliseconds.
  std::string fence_;
  /// Set where an access list hides whether Redis has failed over: the term ends with this
  /// connection.
  std::optional<std::uint64_t> only_connection_;
};

}  // namespace flexvrp
