// Concurrency: none. The scheduler knows no socket, no Redis and no clock. Its owner tells it what
// happened and when, calls `advance`, and then carries out what `take_messages` and
// `take_standings` return.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "common/process/log.h"
#include "common/wire/messages.h"
#include "coordinator/job_run.h"
#include "coordinator/roster.h"

namespace flexvrp {

struct Outgoing {
  Peer peer;
  Message message;
};

/// Fetches a problem when its turn comes. Nothing means "not now"; an exception fails the problem.
using ProblemSource = std::function<std::optional<ProblemData>(const JobRun&, const ProblemRef&)>;

/// Shares the workers' slots among the jobs, and keeps track of every task that is out.
class Scheduler {
 public:
  /// A worker that is silent for `lease` seconds loses its tasks.
  Scheduler(double lease, ProblemSource source) : lease_(lease), source_(std::move(source)) {}

  void add_job(JobRun job);
  void set_priority(const JobId& job, int priority) { jobs_.at(job).options.priority = priority; }
  /// A job stays, idle, after its last problem, until this is called.
  void remove_job(const JobId& job);
  [[nodiscard]] const std::map<JobId, JobRun>& jobs() const { return jobs_; }

  void receive(const Peer& peer, const Message& message, double now);
  /// Turns a peer away for good.
  void refuse(const Peer& peer, const std::string& reason);
  /// The message's peer is gone.
  void bounce(const Outgoing& outgoing);
  [[nodiscard]] std::vector<WorkerStatus> workers() const;

  /// Expires leases, ends problems and fills the free slots.
  void advance(double now);
  [[nodiscard]] std::vector<Outgoing> take_messages() { return std::exchange(messages_, {}); }
  [[nodiscard]] std::vector<Standing> take_standings() { return std::exchange(standings_, {}); }

 private:
  // scheduler.cpp: workers and their answers.
  void admit(const Peer& peer, const Hello& hello, double now);
  static void settle(Member& member, const Outcome& outcome);
  /// Takes the worker's tasks back. With a `cause`, each counts as a failed try of its problem.
  void dismiss(const Peer& peer, const std::string& cause = "");
  void watch_workers(double now);
  void report_and_close();

  // dispatch.cpp: who gets the free slots.
  void fill_slots(double now);
  bool serve(JobRun& job, double now);
  bool start_problem(JobRun& job, double now);
  bool assign(JobRun& job, std::size_t position, double now);
  [[nodiscard]] int fair_share(const JobRun& job) const;

  double lease_;
  ProblemSource source_;
  std::map<JobId, JobRun> jobs_;
  Roster roster_;
  int slots_ = 0;  ///< Of all workers, counted once in each `advance`.
  std::vector<Outgoing> messages_;
  std::vector<Standing> standings_;
  std::uint64_t last_ticket_ = 0;
  double last_advance_ = 0;
  double last_heartbeat_ = 0;
  bool has_closed_problems_ = false;
};

/// Puts a problem's job and name on this thread's log lines.
struct ProblemTags {
  explicit ProblemTags(const ProblemRun& run)
      : job("job", run.job()), problem("problem", run.ref().name) {}

  LogTag job;
  LogTag problem;
};

}  // namespace flexvrp
