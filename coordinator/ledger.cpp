#include "coordinator/ledger.h"

#include "common/wire/process_info.h"
#include "core/io/read_problem.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

/// Trades load on Redis against the time from a submission to its first task.
constexpr double poll_seconds = 0.02;
/// Results wait no longer than this behind a backlog of saves.
constexpr double save_seconds = 0.02;

void log_end(const Standing& standing) {
  const LogTag job("job", standing.job);
  const LogTag problem("problem", standing.name);
  if (standing.state == JobState::failed) {
    log_error("failed: {}", standing.reason);
  } else if (standing.state == JobState::done) {
    log_info("done at cost {} after {:.1f} s and {} tasks", standing.best->cost,
             standing.checkpoint.seconds, standing.checkpoint.tasks);
  }
}

}  // namespace

Ledger::Ledger(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader)
    : settings_(&settings), jobs_(redis), leader_(&leader), renewed_(steady_time()) {}

bool Ledger::attempt(Backoff& backoff, const std::function<void()>& step) {
  if (!still_leads_ || !backoff.is_due(steady_time())) return false;
  try {
    step();
    if (backoff.is_failing()) log_info("Redis works again");
    backoff.succeed();
    return true;
  } catch (const RedisError& error) {
    if (!backoff.is_failing()) write_log(LogLevel::warning, error.what());
    backoff.fail(steady_time());
    if (error.cause() == RedisError::Cause::fenced) still_leads_ = false;
    return false;
  }
}

void Ledger::read_news(Scheduler& scheduler) {
  const double now = steady_time();
  if (now - polled_ < poll_seconds) return;
  polled_ = now;

  QueueNews news;
  attempt(reading_, [&] {
    const std::vector<WorkerStatus> workers = scheduler.workers();
    if (now - renewed_ >= settings_->lease / heartbeats_per_lease ||
        workers.size() != published_workers_) {
      leader_->renew(workers);
      renewed_ = now;
      published_workers_ = workers.size();
    }
    news = leader_->poll(revision_);
    if (news.active) follow(*news.active, scheduler);
    revision_ = news.revision;
  });
  if (news.entry && attempt(admitting_, [&] { admit(*news.entry); })) polled_ = 0;
  // Cut off from Redis, we must let the workers go to a standby that is not.
  if (reading_.is_failing() && now - renewed_ > settings_->lease) still_leads_ = false;
}

void Ledger::admit(const QueueEntry& entry) {
  const LogTag tag("job", entry.id);
  Submission submission;
  try {
    submission = settings_->read_entry(entry);
  } catch (const std::exception& error) {
    leader_->reject(entry.id, JobState::failed, error.what());
    log_error("failed: {}", error.what());
    return;
  }
  const JobId id = jobs_.submit(submission, leader_->fence(), entry.id);
  if (id != entry.id) {
    leader_->reject(entry.id, JobState::cancelled, fmt::format("job {} has the same key", id));
  }
}

void Ledger::follow(const std::map<JobId, int>& active, Scheduler& scheduler) {
  std::vector<JobId> ended;
  for (const auto& [id, job] : scheduler.jobs()) {
    if (!active.contains(id)) ended.push_back(id);
  }
  for (const JobId& id : ended) {
    const LogTag tag("job", id);
    log_info("the job has ended");
    scheduler.remove_job(id);
  }
  for (const auto& [id, priority] : active) {
    const LogTag tag("job", id);
    try {
      if (!scheduler.jobs().contains(id)) scheduler.add_job(read_job(id));
      scheduler.set_priority(id, priority);
    } catch (const InputError& error) {
      leader_->reject(id, JobState::failed, error.what());
    }
  }
}

JobRun Ledger::read_job(const JobId& id) {
  JobRun job{.id = id, .options = jobs_.job(id).options};
  if (job.options.deadline) *job.options.deadline += steady_time() - unix_time();
  for (const ProblemStatus& problem : jobs_.problems(id)) {
    if (!has_ended(problem.state)) job.queued.push_back({problem.name, problem.hash});
  }
  log_info("took the job up; problems to plan: {}", job.queued.size());
  return job;
}

std::optional<ProblemData> Ledger::load(const JobRun& job, const ProblemRef& ref) {
  // While plans cannot be stored, more of them would only pile up in memory.
  if (saving_.is_failing()) return std::nullopt;
  ProblemData data;
  const bool is_loaded = attempt(reading_, [&] {
    data.json = jobs_.problem_json(ref.hash);
    data.initial = jobs_.initial(job.id, ref.name);
    data.checkpoint = jobs_.checkpoint(job.id, ref.name);
    if (job.options.resume && data.checkpoint.elites.empty()) {
      data.checkpoint.elites = jobs_.elites(ref.hash);
    }
  });
  if (!is_loaded) return std::nullopt;
  data.problem = std::make_shared<const Problem>(parse_problem(data.json, ref.name).problem);
  return data;
}

void Ledger::enter(Standing standing) {
  ProblemKey key{standing.job, standing.name};
  const auto [entry, is_new] = unsaved_.try_emplace(key);
  if (is_new) save_order_.push_back(std::move(key));
  if (!standing.improved_by) standing.improved_by = entry->second.improved_by;
  entry->second = std::move(standing);
}

bool Ledger::save_some() {
  const double until = steady_time() + save_seconds;
  while (!save_order_.empty()) {
    if (steady_time() > until) return true;
    const Standing& standing = unsaved_.at(save_order_.front());
    if (reading_.is_failing() || !attempt(saving_, [&] { leader_->save(standing); })) break;
    log_end(standing);
    unsaved_.erase(save_order_.front());
    save_order_.pop_front();
  }
  return false;
}

}  // namespace flexvrp
