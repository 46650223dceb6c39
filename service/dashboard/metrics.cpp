#include "service/dashboard/metrics.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/io/text/strings.h"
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

/// Only what runs has series of its own, which keeps their number down.
std::string running_metrics(JobStore& store, const std::vector<JobStatus>& jobs) {
  Samples progress;
  Samples costs;
  for (const JobStatus& job : jobs) {
    if (job.state != JobState::running) continue;
    const std::vector<ProblemStatus> problems = store.problems(job.id);
    const std::string id = label("job_id", job.id);  // Prometheus keeps "job" for itself.
    progress[id] = progress_of(job, problems);
    for (const ProblemStatus& problem : problems) {
      if (problem.state != JobState::running || !problem.best) continue;
      costs[id + ',' + label("problem", problem.name)] = problem.best->cost;
    }
  }
  return family("job_progress_ratio", "The share of its budget that a running job has spent.",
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
           running_metrics(store, cluster.jobs);
  } catch (const RedisError&) {
    return redis_up(false);
  }
}

}  // namespace flexvrp
