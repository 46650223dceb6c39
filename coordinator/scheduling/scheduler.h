// Concurrency: none. The scheduler knows no socket, no Redis and no clock. Its owner tells it what
// happened and when, calls `advance`, and then carries out what `take_messages` and
// `take_progress` return.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "common/process/log.h"
#include "common/wire/messages.h"
#include "common/wire/throttle.h"
#include "coordinator/scheduling/job_run.h"
#include "coordinator/scheduling/liveness.h"
#include "coordinator/scheduling/roster.h"

namespace flexvrp {

struct Outgoing {
  Peer peer;
  Message message;
  EncodedProblem problem;  ///< If there is one, it goes first.
};

/// Fetches a job's first queued problem. Nothing means "not now"; an exception fails the problem.
using ProblemSource = std::function<std::optional<ProblemData>(const JobRun&)>;

/// Shares the workers' slots among the jobs, and keeps track of every task that is out.
class Scheduler {
 public:
  /// A worker that is silent for `lease` seconds loses its tasks.
  Scheduler(double lease, ProblemSource source) : lease_(lease), source_(std::move(source)) {}

  void add_job(JobRun job);
  /// Returns whether there is such a job.
  bool set_priority(const JobId& job, int priority);
  /// A job stays, idle, after its last problem, until this is called.
  void remove_job(const JobId& job);
  [[nodiscard]] const std::map<JobId, JobRun>& jobs() const { return jobs_; }

  void receive(const Peer& peer, const Message& message, double now);
  /// The problem that this message brings a result of; null if there is none.
  [[nodiscard]] std::shared_ptr<const ProblemRun> answered_by(const Peer& peer,
                                                              const Message& message) const;
  /// Turns a peer away for good.
  void refuse(const Peer& peer, const std::string& reason);
  /// The message's peer is gone.
  void bounce(const Outgoing& outgoing);
  [[nodiscard]] std::vector<WorkerStatus> workers() const;
  [[nodiscard]] std::size_t worker_count() const { return roster_.members.size(); }
  /// As of the last `advance`.
  [[nodiscard]] int slots() const { return roster_.slots(); }

  /// Expires leases, ends problems and fills the free slots. `has_unread` tells that messages wait.
  void advance(double now, bool has_unread = false);
  [[nodiscard]] std::vector<Outgoing> take_messages() { return std::exchange(messages_, {}); }
  [[nodiscard]] std::vector<ProblemProgress> take_progress() { return std::exchange(updates_, {}); }
  /// With those that a large cluster holds back for a few seconds.
  [[nodiscard]] std::vector<ProblemProgress> take_all_progress();

 private:
  // scheduler.cpp: workers and their answers.
  void admit(const Peer& peer, const Hello& hello, double now);
  void settle(Member& member, const Outcome& outcome);
  void count_service(JobRun& job, double seconds);
  void answer_stranger(const Peer& peer, Message message);
  /// Takes the worker's tasks back. With a `cause`, each counts as a failed try of its problem.
  void dismiss(const Peer& peer, const std::string& cause = "");
  void watch_workers(double now);
  [[nodiscard]] double pause_between_updates() const;
  void report_and_close(double pause);
  void close(const ProblemRun& run);

  // dispatch.cpp: who gets the free slots.
  struct Claim;
  void share_slots(double now);
  /// For jobs of one priority, which can count on `slots`. Returns how many they hold.
  int share_among(const std::vector<JobRun*>& jobs, int slots, double now);
  /// Hands out one task. Returns false if the job has no use for a slot now.
  bool serve(Claim& claim, double now);
  bool start_problem(const Claim& claim, double now);
  bool assign(const Claim& claim, double now);

  double lease_;
  ProblemSource source_;
  std::map<JobId, JobRun> jobs_;
  Roster roster_;
  Liveness liveness_;
  std::map<std::string, int> runs_of_problem_;  ///< By hash; jobs may have problems in common.
  std::size_t stops_running_ = 0;
  std::vector<Outgoing> messages_;
  std::vector<ProblemProgress> updates_;
  std::uint64_t last_ticket_ = 0;
  double most_slot_seconds_ = 0;  ///< Of any job.
  double last_advance_ = 0;
  double last_heartbeat_ = 0;
  /// Answers queue up without bound for a peer that never reads them.
  Throttle stranger_answers_{10'000, 1000};
  ThrottledLog refusals_;
};

/// Puts a problem's job and name on this thread's log lines.
struct ProblemTags {
  explicit ProblemTags(const ProblemRun& run)
      : job("job", run.job()), problem("problem", run.ref().name) {}

  LogTag job;
  LogTag problem;
};

}  // namespace flexvrp
