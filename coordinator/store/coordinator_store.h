// Concurrency: one thread.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "coordinator/backoff.h"
#include "coordinator/scheduling/scheduler.h"
#include "coordinator/store/intake.h"
#include "coordinator/store/probation.h"
#include "coordinator/store/problem_loader.h"
#include "coordinator/store/save_queue.h"

namespace flexvrp {

/// The coordinator's dealings with Redis: it brings the scheduler its jobs and stores their
/// progress, and backs off and tries again while Redis is away or full. Each kind of work gets a
/// short slice of a turn, so that no amount of it delays a heartbeat.
class CoordinatorStore {
 public:
  CoordinatorStore(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader);

  /// False once another coordinator has the lease, or may have.
  [[nodiscard]] bool still_leads() const { return still_leads_; }
  /// Why it no longer leads, if another term would fare no better.
  [[nodiscard]] const std::optional<RedisError>& lasting_fault() const { return lasting_fault_; }
  /// Some work did not fit into this turn, and could go on at once.
  [[nodiscard]] bool has_backlog() const { return has_backlog_; }

  /// Renews the lease and reads the queue, each when it is due.
  void begin_turn(Scheduler& scheduler);
  /// The scheduler's ProblemSource.
  [[nodiscard]] std::optional<ProblemData> load_next(const JobRun& job);
  /// A result of this problem is about to be judged.
  void before_result(const ProblemRun& run);
  /// Queues these for Redis, and moves the queue on without waiting.
  void save(std::vector<ProblemProgress> updates);
  [[nodiscard]] bool has_unsaved() const {
    return unsaved_.size() > 0 && !saving_.is_failing() && !reading_.is_failing();
  }
  /// Saves all that Redis takes.
  void flush();

 private:
  /// Returns false if the step was not due, or failed in Redis.
  bool attempt(Backoff& backoff, const std::function<void()>& step);
  /// Whether a slice of time that began then is used up, which leaves a backlog.
  bool is_over(double slice_start);
  /// Returns false if there is nothing to save, or Redis would not take it now.
  bool start_saving();
  /// Returns whether Redis took the batch.
  bool finish_saving();
  void renew_if_due(const Scheduler& scheduler);
  void read_news(Scheduler& scheduler);
  /// Returns whether the scheduler has all of the jobs now.
  bool follow(const std::map<JobId, int>& active, Scheduler& scheduler);
  [[nodiscard]] JobRun read_job(const JobId& id);

  double lease_;
  JobStore jobs_;
  LeaderStore* leader_;
  Probation probation_;
  Intake intake_;
  ProblemLoader loader_;
  SaveQueue unsaved_;
  bool still_leads_ = true;
  std::optional<RedisError> lasting_fault_;
  bool has_backlog_ = false;
  double wave_started_ = -infinity;  ///< When a slot last asked for a problem of a large batch.
  /// Kept apart, since a full Redis refuses writes but still renews leases and cancels jobs.
  Backoff reading_;
  Backoff admitting_;
  Backoff saving_;
  double renewed_;
  double next_poll_ = 0;
  double next_save_ = 0;
  double all_taken_ = 0;                 ///< When no update last waited for a batch.
  std::optional<double> loading_since_;  ///< In this turn.
  std::size_t published_workers_ = 0;
  std::string revision_;
};

}  // namespace flexvrp
