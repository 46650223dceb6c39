// Who gets the free slots. One pass looks at each job and each running problem about once.
#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

#include "coordinator/scheduling/deadlines.h"
#include "coordinator/scheduling/scheduler.h"

namespace flexvrp {

/// A job's place in one pass.
struct Scheduler::Claim {
  JobRun* job = nullptr;
  int tasks_out = 0;
  int level_slots = 0;       ///< Those that higher priorities leave.
  int sharers = 1;           ///< The jobs that divide them.
  bool can_wait = true;      ///< Its deadline is not about to pass.
  std::size_t position = 0;  ///< The running problems before it can take no slot now.
  int reserved = 0;          ///< The slots that those will want again in a moment, between rounds.

  /// The slots that the job can count on.
  [[nodiscard]] int share() const {
    return std::max({1, level_slots / sharers, std::min(tasks_out, level_slots)});
  }
  /// Lowest goes first. Turns go by time, or a job of short tasks would get less than its share.
  [[nodiscard]] auto place() const {
    return std::tie(tasks_out, can_wait, job->slot_seconds, job->last_ticket, job->id);
  }
};

namespace {

/// Jobs that take turns all have a problem in memory, and all end late. So only this many more
/// than there are slots do, and further ones wait for a place.
constexpr int extra_sharers = 16;
/// So near its deadline, a job cannot afford to wait for another's task.
constexpr double closing_seconds = 4;

std::string describe_parents(const Task& task) {
  std::string text;
  for (const std::uint64_t parent : task.parents) {
    if (parent == 0) continue;  // A plan from outside.
    text += fmt::format("{} {}", text.empty() ? " from task" : " and", parent);
  }
  return text;
}

/// Those among jobs of one priority that share the slots now.
void keep_sharers(std::vector<JobRun*>& jobs, int most) {
  const auto waiting = std::ranges::partition(jobs, [](const JobRun* job) {
                         return !job->running.empty() || job->options.deadline.has_value();
                       }).begin();
  if (std::ssize(jobs) <= most) return;
  const auto end = std::max(waiting, jobs.begin() + most);
  std::ranges::nth_element(waiting, end, jobs.end(), {},
                           [](const JobRun* job) { return std::tie(job->last_ticket, job->id); });
  jobs.erase(end, jobs.end());
}

}  // namespace

void Scheduler::share_slots(double now) {
  roster_.count_slots(now, lease_ / 2);
  std::map<int, std::vector<JobRun*>, std::greater<>> by_priority;
  JobsByDeadline by_deadline;
  for (auto& [id, job] : jobs_) {
    if (job.unfinished() == 0) continue;
    by_priority[job.options.priority].push_back(&job);
    if (job.options.deadline) by_deadline[*job.options.deadline].push_back(&job);
  }
  int slots_left = roster_.slots();
  for (auto& [priority, jobs] : by_priority) {
    const std::size_t unfinished = jobs.size();
    keep_sharers(jobs, roster_.slots() + extra_sharers);
    if (slots_left > 0 || roster_.free_slots() > 0) {
      const Level level{jobs, std::max(1, slots_left), roster_.slots(), jobs.size() < unfinished};
      pace_jobs(level, by_deadline, now);
    }
    slots_left -= share_among(jobs, slots_left, now);
  }
}

int Scheduler::share_among(const std::vector<JobRun*>& jobs, int slots, double now) {
  const auto goes_after = [](const Claim& one, const Claim& other) {
    return one.place() > other.place();
  };
  std::priority_queue<Claim, std::vector<Claim>, decltype(goes_after)> claims;
  int taken = 0;
  for (JobRun* job : jobs) {
    const double to_deadline = job->options.deadline.value_or(infinity) - now;
    const Claim claim{job, job->tasks_out(), slots, static_cast<int>(jobs.size()),
                      to_deadline < 0 || to_deadline > closing_seconds};
    taken += claim.tasks_out;
    for (const auto& run : job->running) job->meet_deadline(*run, now, slots);
    if (roster_.free_slots() > 0) claims.push(claim);
  }
  while (!claims.empty() && roster_.free_slots() > 0) {
    Claim claim = claims.top();
    claims.pop();
    if (!serve(claim, now)) continue;
    ++claim.tasks_out;
    ++taken;
    claims.push(claim);
  }
  return taken;
}

bool Scheduler::serve(Claim& claim, double now) {
  const JobRun& job = *claim.job;
  while (true) {
    for (; claim.position < job.running.size(); ++claim.position) {
      if (assign(claim, now)) return true;
      claim.reserved += job.slots_wanted(claim.position, roster_.slots());
    }
    if (job.queued.empty() || claim.reserved >= roster_.free_slots()) return false;
    if (!start_problem(claim, now)) return false;
  }
}

bool Scheduler::start_problem(const Claim& claim, double now) {
  JobRun& job = *claim.job;
  const ProblemRef& ref = job.queued.front();
  try {
    std::optional<ProblemData> data = source_(job);
    if (!data) return false;
    job.running.push_back(std::make_shared<ProblemRun>(job.id, ref, std::move(*data),
                                                       ref.settings.options_in(job.options)));
  } catch (const std::exception& error) {
    updates_.push_back(
        {.job = job.id, .name = ref.name, .state = JobState::failed, .reason = error.what()});
    job.pop_queued();
    return true;
  }
  ++runs_of_problem_[ref.hash];
  stops_running_ += job.running.back()->stops();
  job.pop_queued();
  job.running.back()->advance_to(now);
  job.meet_deadline(*job.running.back(), now, claim.level_slots);
  return true;
}

bool Scheduler::assign(const Claim& claim, double now) {
  JobRun& job = *claim.job;
  const std::shared_ptr<ProblemRun>& run = job.running[claim.position];
  // A problem under suspicion gets one slot, so that it can take down only one worker.
  const int offered = run->strikes() > 0 ? 1 : job.width(claim.position, roster_.slots());
  const int width = run->useful_slots(offered, roster_.slots());
  if (run->tasks_out() >= width) return false;
  Member* member = roster_.choose_for(*run);
  if (member == nullptr) return false;
  std::optional<Task> task =
      run->next_task(std::clamp(claim.share(), run->tasks_out() + 1, width), roster_.slots());
  if (!task) return false;

  if (logs(LogLevel::debug)) {
    const ProblemTags tags(*run);
    const LogTag task_tag("task", std::to_string(task->id));
    log_debug("{}{} goes to worker {}", name_of(task->kind), describe_parents(*task), member->name);
  }
  const std::uint64_t ticket = job.last_ticket = ++last_ticket_;
  const Task brief{.id = task->id, .kind = task->kind, .seconds = task->seconds};
  roster_.hand_out(*member, ticket,
                   {.run = run, .task = brief, .strikes_then = run->strikes(), .issued = now});
  const std::string& hash = run->ref().hash;
  const bool is_new = member->problems.insert_or_assign(hash, ticket).second;
  messages_.push_back(
      {member->peer,
       Assignment{ticket, job.id, run->ref().name, hash, std::move(*task), run->seconds_left()},
       is_new ? run->encoded() : nullptr});
  if (std::optional<std::string> surplus = member->drop_surplus_problem()) {
    messages_.push_back({member->peer, Forget{std::move(*surplus)}});
  }
  return true;
}

}  // namespace flexvrp
