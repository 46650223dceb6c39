// Concurrency: one thread.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <utility>

#include "common/store/job_store.h"
#include "common/store/leader_store.h"
#include "coordinator/backoff.h"
#include "coordinator/coordinator.h"
#include "coordinator/scheduler.h"

namespace flexvrp {

/// The coordinator's dealings with Redis: it brings the scheduler its jobs and stores its
/// standings, and backs off and tries again while Redis is away or full.
class Ledger {
 public:
  Ledger(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader);

  /// False once another coordinator has the lease, or may have.
  [[nodiscard]] bool still_leads() const { return still_leads_; }

  /// Renews the lease and reads the queue, each when it is due.
  void read_news(Scheduler& scheduler);
  /// The scheduler's ProblemSource.
  [[nodiscard]] std::optional<ProblemData> load(const JobRun& job, const ProblemRef& ref);

  /// Replaces an unsaved standing of the same problem.
  void enter(Standing standing);
  /// Saves for a short while at most, and returns whether it could go on at once.
  bool save_some();

 private:
  using ProblemKey = std::pair<JobId, std::string>;

  /// Returns false if the step was not due, or failed in Redis.
  bool attempt(Backoff& backoff, const std::function<void()>& step);
  void admit(const QueueEntry& entry);
  void follow(const std::map<JobId, int>& active, Scheduler& scheduler);
  [[nodiscard]] JobRun read_job(const JobId& id);

  const CoordinatorSettings* settings_;
  JobStore jobs_;
  LeaderStore* leader_;
  bool still_leads_ = true;
  /// Kept apart, since a full Redis refuses writes but still renews leases and cancels jobs.
  Backoff reading_;
  Backoff admitting_;
  Backoff saving_;
  double renewed_;
  double polled_ = 0;
  std::size_t published_workers_ = 0;
  std::string revision_;
  std::map<ProblemKey, Standing> unsaved_;
  std::deque<ProblemKey> save_order_;
};

}  // namespace flexvrp
