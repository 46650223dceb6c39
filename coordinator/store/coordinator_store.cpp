#include "coordinator/store/coordinator_store.h"

#include <cmath>

#include "common/wire/process_info.h"
#include "core/model/input_error.h"
#include "core/strategy/time_need.h"

namespace flexvrp {
namespace {

/// Trades load on Redis against the time from a submission to its first task.
constexpr double poll_seconds = 0.02;
/// A poll waits behind whatever Redis is doing, and every slot that has answered waits with it.
constexpr double poll_seconds_per_slot = 1e-4;
constexpr double slice_seconds = 0.01;
/// When a wave of problems ends, Redis serves those that fill their slots before it stores plans.
constexpr double yield_seconds = 0.1;
constexpr double longest_yield = 3;
/// Between batches of saves, since Redis waits for its disk once a batch, however small.
constexpr double gathering_seconds = 0.01;
/// With more updates than this waiting for Redis, no new problem starts.
constexpr std::size_t most_unsaved = 10'000;

}  // namespace

CoordinatorStore::CoordinatorStore(const CoordinatorSettings& settings, Redis& redis,
                                   LeaderStore& leader)
    : lease_(settings.lease),
      jobs_(redis),
      leader_(&leader),
      probation_(leader),
      intake_(settings, redis, leader),
      loader_(redis, settings.redis),
      unsaved_(redis, leader),
      renewed_(steady_time()) {}

bool CoordinatorStore::attempt(Backoff& backoff, const std::function<void()>& step) {
  if (!still_leads_ || !backoff.is_due(steady_time())) return false;
  try {
    step();
    if (backoff.is_failing()) log_info("Redis works again");
    backoff.succeed();
    return true;
  } catch (const RedisError& error) {
    if (!error.may_pass()) {
      lasting_fault_ = error;
      still_leads_ = false;
      return false;
    }
    const bool is_fenced = error.cause() == RedisError::Cause::fenced;
    if (is_fenced || !backoff.is_failing()) write_log(LogLevel::warning, error.what());
    backoff.fail(steady_time());
    if (is_fenced) still_leads_ = false;
    return false;
  }
}

bool CoordinatorStore::is_over(double slice_start) {
  if (steady_time() - slice_start < slice_seconds) return false;
  has_backlog_ = true;
  return true;
}

void CoordinatorStore::begin_turn(Scheduler& scheduler) {
  has_backlog_ = false;
  loading_since_.reset();
  if (const double start = steady_time(); start >= next_poll_) {
    read_news(scheduler);
    // Thousands of jobs make a poll slow, and tasks must still get most of the time.
    const double end = steady_time();
    const double for_slots = has_backlog_ ? 0 : poll_seconds_per_slot * scheduler.slots();
    next_poll_ = end + std::min(std::max({poll_seconds, for_slots, 2 * (end - start)}),
                                lease_ / heartbeats_per_lease);
  }
  // Cut off from Redis, we must let the workers go to a standby that is not.
  if (reading_.is_failing() && steady_time() - renewed_ > lease_) still_leads_ = false;
}

void CoordinatorStore::renew_if_due(const Scheduler& scheduler) {
  const double now = steady_time();
  const std::size_t workers = scheduler.worker_count();
  if (now - renewed_ < lease_ / heartbeats_per_lease && workers == published_workers_) return;
  leader_->renew(scheduler.workers());
  renewed_ = now;
  published_workers_ = workers;
}

void CoordinatorStore::read_news(Scheduler& scheduler) {
  QueueNews news;
  const bool has_news = attempt(reading_, [&] {
    renew_if_due(scheduler);
    probation_.review(intake_.is_busy(), scheduler.jobs());
    const bool reads_queue =
        !intake_.is_busy() && !probation_.is_on() && admitting_.is_due(steady_time());
    news = leader_->poll(revision_, reads_queue);
    if (news.is_last_try) probation_.begin_for_entry();
    if (!news.active || follow(*news.active, scheduler)) revision_ = news.revision;
  });
  loader_.follow(scheduler.jobs());
  if (!has_news || (news.entries.empty() && !intake_.has_read_large_entry())) return;
  attempt(admitting_, [&] {
    intake_.follow_up();
    const double start = steady_time();
    for (QueueEntry& entry : news.entries) {
      if (intake_.is_busy() || is_over(start)) return;
      intake_.admit(std::move(entry));
    }
  });
}

bool CoordinatorStore::follow(const std::map<JobId, int>& active, Scheduler& scheduler) {
  std::vector<JobId> ended;
  for (const auto& [id, job] : scheduler.jobs()) {
    if (!active.contains(id)) ended.push_back(id);
  }
  for (const JobId& id : ended) {
    const LogTag tag("job", id);
    log_info("the job has ended");
    const double late_by =
        steady_time() - scheduler.jobs().at(id).stated_deadline.value_or(infinity);
    if (late_by > 0)
      log_warning("the job is late: it ended {:.0f} s after its deadline", std::ceil(late_by));
    scheduler.remove_job(id);
  }

  std::multimap<int, JobId, std::greater<>> unknown;
  for (const auto& [id, priority] : active) {
    if (!scheduler.set_priority(id, priority)) unknown.emplace(priority, id);
  }
  const double start = steady_time();
  for (const auto& [priority, id] : unknown) {
    if (is_over(start)) return false;
    const LogTag tag("job", id);
    try {
      scheduler.add_job(read_job(id));
    } catch (const InputError& error) {
      leader_->reject(id, JobState::failed, error.what());
    }
  }
  return true;
}

JobRun CoordinatorStore::read_job(const JobId& id) {
  const JobStatus status = jobs_.job(id);
  JobRun job{.id = id, .options = status.options};
  if (job.options.deadline) *job.options.deadline += steady_time() - unix_time();
  double ended = 0;
  double unfinished = 0;
  for (ProblemRef& ref : jobs_.unfinished_problems(
           id, [&](const RunSettings& each) { ended += need_of(each.stops); })) {
    unfinished += need_of(ref.settings.stops);
    job.queued.push_back(std::move(ref));
  }
  if (ended > 0) job.share_unfinished = unfinished / (unfinished + ended);
  if (status.failed > 0)
    log_warning("{} of its {} problems have failed", status.failed, status.problems);
  log_info("took the job up; problems to plan: {}", job.queued.size());
  return job;
}

std::optional<ProblemData> CoordinatorStore::load_next(const JobRun& job) {
  // While plans cannot be stored, more of them would only pile up in memory.
  if (saving_.is_failing() || reading_.is_failing() || unsaved_.size() > most_unsaved) {
    return std::nullopt;
  }
  if (!loading_since_) loading_since_ = steady_time();
  if (is_over(*loading_since_)) return std::nullopt;
  std::optional<ProblemData> data;
  const auto may_read = [&] {
    return probation_.may_read(job, !intake_.is_busy() && !loader_.is_busy());
  };
  attempt(reading_, [&] { data = loader_.load_next(job, may_read); });
  if (ReadAhead::goes_in_waves(job) && (data || loader_.comes_soon(job))) {
    wave_started_ = steady_time();
  }
  return data;
}

void CoordinatorStore::before_result(const ProblemRun& run) {
  if (probation_.awaits_result_of(run)) attempt(reading_, [this] { probation_.resume(); });
}

bool CoordinatorStore::start_saving() {
  if (!still_leads_ || reading_.is_failing() || !saving_.is_due(steady_time())) return false;
  // One batch finds out whether Redis works again, and leaves the cores to a wave that is starting.
  const bool one_is_enough = saving_.is_failing() || steady_time() < wave_started_ + longest_yield;
  if (one_is_enough && unsaved_.is_saving()) return false;
  return unsaved_.start_batch();
}

bool CoordinatorStore::finish_saving() {
  return attempt(saving_, [this] { unsaved_.finish_batch(); });
}

void CoordinatorStore::save(std::vector<ProblemProgress> updates) {
  const double now = steady_time();
  if (unsaved_.size() == 0) all_taken_ = now;
  for (ProblemProgress& progress : updates) unsaved_.add(std::move(progress));
  while (unsaved_.can_finish_at_once()) {
    if (!finish_saving()) break;
  }
  const bool slots_wait = has_backlog_ || now < wave_started_ + yield_seconds;
  if (slots_wait && now < all_taken_ + longest_yield) next_save_ = now + yield_seconds;
  while (now >= next_save_ && start_saving()) {
    if (unsaved_.size() == 0) next_save_ = now + gathering_seconds;
  }
}

void CoordinatorStore::flush() {
  while (start_saving() || unsaved_.is_saving()) {
    if (!finish_saving()) return;
  }
}

}  // namespace flexvrp
