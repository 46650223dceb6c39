#include <algorithm>
#include <tuple>

#include "coordinator/scheduler.h"

namespace flexvrp {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{256} << 10;

/// Higher priority first; among equals, whoever holds fewest slots, then whoever waited longest.
bool goes_before(const JobRun* one, const JobRun* other) {
  const auto place = [](const JobRun& job) {
    return std::tuple(-job.options.priority, job.tasks_out(), job.last_ticket);
  };
  return place(*one) < place(*other);
}

std::string describe_parents(const Task& task) {
  std::string text;
  for (const std::uint64_t parent : task.parents) {
    text += fmt::format("{} {}", text.empty() ? " from task" : " and", parent);
  }
  return text;
}

}  // namespace

void Scheduler::fill_slots(double now) {
  std::vector<JobRun*> wanting;
  wanting.reserve(jobs_.size());
  for (auto& [id, job] : jobs_) wanting.push_back(&job);
  while (!wanting.empty() && roster_.free_slots() > 0) {
    const auto first = std::ranges::min_element(wanting, goes_before);
    if (!serve(**first, now)) wanting.erase(first);
  }

  const bool all_taken = slots_ > 0 && roster_.free_slots() == 0;
  for (const auto& [id, job] : jobs_) {
    for (const auto& run : job.running) run->is_waiting = all_taken && run->tasks_out() == 0;
  }
}

/// Returns false if the job has no use for a slot now.
bool Scheduler::serve(JobRun& job, double now) {
  for (std::size_t position = 0; position < job.running.size(); ++position) {
    if (assign(job, position, now)) return true;
  }
  // A slot that a running problem will want in a moment, between two rounds, is kept for it.
  const int within_reach = job.tasks_out() + roster_.free_slots();
  return !job.queued.empty() && job.slots_spoken_for(slots_) < within_reach &&
         start_problem(job, now);
}

bool Scheduler::start_problem(JobRun& job, double now) {
  const ProblemRef& ref = job.queued.front();
  try {
    std::optional<ProblemData> data = source_(job, ref);
    if (!data) return false;
    job.running.push_back(std::make_shared<ProblemRun>(job.id, ref, std::move(*data), job.options));
  } catch (const std::exception& error) {
    standings_.push_back(
        {.job = job.id, .name = ref.name, .state = JobState::failed, .reason = error.what()});
  }
  job.queued.pop_front();
  job.meet_deadline(now, fair_share(job));
  return true;
}

bool Scheduler::assign(JobRun& job, std::size_t position, double now) {
  const std::shared_ptr<ProblemRun>& run = job.running[position];
  // A problem under suspicion gets one slot, so that it can take down only one worker.
  const int width = run->strikes() > 0 ? 1 : job.width(position, slots_);
  if (run->tasks_out() >= width) return false;
  Member* member = roster_.choose_for(*run);
  if (member == nullptr) return false;

  const int expected = std::clamp(fair_share(job), run->tasks_out() + 1, width);
  std::optional<Task> task = run->next_task(expected);
  if (!task) return false;

  const std::string& hash = run->ref().hash;
  if (member->problems.insert(hash).second) {
    for (std::size_t sent = 0; sent < run->json().size(); sent += chunk_bytes) {
      messages_.push_back(
          {member->peer, ProblemChunk{hash, run->json().substr(sent, chunk_bytes)}});
    }
  }
  const ProblemTags tags(*run);
  const LogTag task_tag("task", std::to_string(task->id));
  log_debug("{}{} goes to worker {}", name_of(task->kind), describe_parents(*task), member->name);
  job.last_ticket = ++last_ticket_;
  member->tickets[last_ticket_] = {
      .run = run, .task = *task, .strikes_then = run->strikes(), .issued = now};
  messages_.push_back({member->peer, Assignment{last_ticket_, job.id, run->ref().name, hash,
                                                std::move(*task), run->seconds_left()}});
  return true;
}

/// The slots that the job can count on, beside the jobs of its own priority and above.
int Scheduler::fair_share(const JobRun& job) const {
  int slots = slots_;
  int sharers = 1;
  for (const auto& [id, other] : jobs_) {
    if (&other == &job || other.unfinished() == 0) continue;
    if (other.options.priority > job.options.priority) slots -= other.tasks_out();
    if (other.options.priority == job.options.priority) ++sharers;
  }
  return std::max({1, slots / sharers, std::min(job.tasks_out(), slots)});
}

}  // namespace flexvrp
