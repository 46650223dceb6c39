#include "service/dashboard/metrics.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/search/parameters.h"
#include "core/text/printable.h"
#include "service/dashboard/job_details.h"

namespace flexvrp {
namespace {

/// A value for each text of labels. Workers may share a name, and their values are then summed.
using Samples = std::map<std::string, double>;

std::string label(std::string_view name, std::string_view value) {
  return fmt::format("{}=\"{}\"", name,
                     replace_all(replace_all(printable(value), "\\", "\\\\"), "\"", "\\\""));
}

std::string family(std::string_view name, std::string_view help, const Samples& samples) {
  std::string text = fmt::format("# HELP flexvrp_{0} {1}\n# TYPE flexvrp_{0} {2}\n", name, help,
                                 name.ends_with("_total") ? "counter" : "gauge");
  for (const auto& [labels, value] : samples) {
    text += fmt::format("flexvrp_{}{} {}\n", name, labels.empty() ? "" : '{' + labels + '}', value);
  }
  return text;
}

std::string single(std::string_view name, std::string_view help, double value) {
  return family(name, help, {{"", value}});
}

std::string worker_metrics(const ClusterStatus& cluster) {
  Samples slots;
  Samples busy;
  Samples tasks;
  for (const WorkerStatus& worker : cluster.workers) {
    const std::string name = label("worker", worker.name);
    slots[name] += worker.slots;
    busy[name] += worker.busy;
    tasks[name] += static_cast<double>(worker.tasks);
  }
  return single("coordinator_up", "Whether a coordinator holds the lease.",
                cluster.coordinator.empty() ? 0 : 1) +
         single("workers", "Workers that have joined.",
                static_cast<double>(cluster.workers.size())) +
         family("worker_slots", "Searches that a worker can run at a time.", slots) +
         family("worker_busy_slots", "Searches that a worker is running.", busy) +
         family("worker_tasks_total", "Tasks that a worker has handed in since it joined.", tasks);
}

std::string job_metrics(const std::vector<JobStatus>& jobs) {
  Samples counts;
  for (const JobState state : {JobState::queued, JobState::running, JobState::done,
                               JobState::failed, JobState::cancelled}) {
    counts[label("state", name_of(state))] = 0;
  }
  double pending = 0;
  double longest_wait = 0;
  for (const JobStatus& job : jobs) {
    ++counts[label("state", name_of(job.state))];
    if (!has_ended(job.state)) pending += job.problems - job.done - job.failed - job.cancelled;
    if (job.state == JobState::queued)
      longest_wait = std::max(longest_wait, unix_time() - job.submitted);
  }
  return family("jobs", "Stored jobs, by state.", counts) +
         single("pending_problems", "Problems that are queued or running.", pending) +
         single("queue_wait_seconds", "How long the oldest queued job has waited.", longest_wait);
}

std::string fault_metrics(const ClusterStatus& cluster) {
  double overdue = 0;
  Samples unserved;
  for (const JobStatus& job : cluster.jobs) {
    if (job.is_late() && !has_ended(job.state)) ++overdue;
    if (job.unserved > 0) unserved[label("job_id", job.id)] = job.unserved;
  }
  const ClusterTotals& totals = cluster.totals;
  return single("unserved_stops_total", "Required stops that the final plans have left out.",
                static_cast<double>(totals.unserved_stops)) +
         family("job_unserved_stops", "The same for a stored job, if there are any.", unserved) +
         single("late_jobs_total", "Jobs that ended after their deadline.",
                static_cast<double>(totals.late_jobs)) +
         single("overdue_jobs", "Unfinished jobs whose deadline has passed.", overdue) +
         single("failed_jobs_total", "Jobs that ended as failed.",
                static_cast<double>(totals.failed_jobs)) +
         single("last_success_timestamp_seconds",
                "When a job last ended in time with every required stop served; 0 if none has.",
                totals.last_success.value_or(0));
}

/// Without --threads: one for each start, or for each region that its plan can be cut into.
double slots_for(const JobStatus& job, const ProblemStatus& problem) {
  constexpr int most_regions = 16;
  const JobOptions options = problem.settings.options_in(job.options);
  const int regions = static_cast<int>(problem.settings.stops) / Parameters().region_stops;
  return options.threads.value_or(std::max(options.search.starts, std::min(regions, most_regions)));
}

/// Only what runs has series of its own, which keeps their number down.
std::string running_metrics(JobStore& store, const std::vector<JobStatus>& jobs) {
  Samples progress;
  Samples costs;
  double wanted = 0;
  for (const JobStatus& job : jobs) {
    if (has_ended(job.state)) continue;
    std::vector<ProblemStatus> problems;
    try {
      problems = store.problems(job.id);
    } catch (const InputError&) {
      continue;  // It has just been deleted.
    }
    if (problems.empty()) ++wanted;  // No coordinator has read its entry.
    for (const ProblemStatus& problem : problems)
      wanted += has_ended(problem.state) ? 0 : slots_for(job, problem);
    if (job.state != JobState::running) continue;
    const std::string id = label("job_id", job.id);  // Prometheus keeps "job" for itself.
    progress[id] = progress_of(job, problems);
    for (const ProblemStatus& problem : problems) {
      if (problem.state != JobState::running || !problem.best) continue;
      costs[id + ',' + label("problem", problem.name)] = problem.best->cost;
    }
  }
  return single("wanted_slots", "Slots that the queued and running problems could use.", wanted) +
         family("job_progress_ratio", "The share of its budget that a running job has spent.",
                progress) +
         family("problem_best_cost", "The cost of a running problem's best plan.", costs);
}

std::string redis_up(bool is_up) {
  return single("redis_up", "Whether Redis answers.", is_up ? 1 : 0);
}

}  // namespace

std::string metrics(JobStore& store) {
  try {
    const ClusterStatus cluster = store.cluster(0);
    return redis_up(true) + worker_metrics(cluster) + job_metrics(cluster.jobs) +
           fault_metrics(cluster) + running_metrics(store, cluster.jobs);
  } catch (const RedisError&) {
    return redis_up(false);
  }
}

}  // namespace flexvrp
