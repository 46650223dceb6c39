#include <fmt/core.h>

#include <initializer_list>
#include <utility>

#include "cli/cluster/status_views.h"
#include "core/model/printable.h"

namespace flexvrp::cli {
namespace {

/// Empty text is null.
std::string text(std::string_view value) {
  if (value.empty()) return "null";
  std::string json = "\"";
  for (const char letter : printable(value)) {
    if (letter == '"' || letter == '\\') json += '\\';
    json += letter;
  }
  return json + '"';
}

std::string number(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "null";
}

std::string object(std::initializer_list<std::pair<const char*, std::string>> members) {
  std::string json;
  for (const auto& [name, value] : members) {
    json += fmt::format("{}\"{}\":{}", json.empty() ? "" : ",", name, value);
  }
  return "{" + json + "}";
}

std::string list(const auto& items, auto to_json) {
  std::string json;
  for (const auto& item : items) json += (json.empty() ? "" : ",") + to_json(item);
  return "[" + json + "]";
}

std::string worker_json(const WorkerStatus& worker) {
  return object({{"name", text(worker.name)},
                 {"slots", number(worker.slots)},
                 {"busy", number(worker.busy)},
                 {"tasks", std::to_string(worker.tasks)}});
}

std::string problem_json(const ProblemStatus& problem) {
  const std::optional<Score>& best = problem.best;
  return object({{"name", text(problem.name)},
                 {"state", text(name_of(problem.state))},
                 {"reason", text(problem.reason)},
                 {"cost", best ? number(best->cost) : "null"},
                 {"vehicles", best ? number(problem.vehicles) : "null"},
                 {"unserved", best ? number(best->unserved) : "null"},
                 {"seconds", number(problem.seconds)},
                 {"busy_seconds", number(problem.busy_seconds)},
                 {"iterations", std::to_string(problem.iterations)},
                 {"tasks", std::to_string(problem.tasks)}});
}

std::string job_json(const JobStatus& job) {
  return object({{"id", text(job.id)},
                 {"state", text(name_of(job.state))},
                 {"reason", text(job.reason)},
                 {"priority", number(job.options.priority)},
                 {"key", text(job.options.key)},
                 {"submitted", number(job.submitted)},
                 {"started", number(job.started)},
                 {"ended", number(job.ended)},
                 {"deadline", number(job.options.deadline)},
                 {"total", number(job.problems)},
                 {"done", number(job.done)},
                 {"failed", number(job.failed)},
                 {"cancelled", number(job.cancelled)}});
}

}  // namespace

std::string cluster_as_json(const ClusterStatus& cluster) {
  return object({{"coordinator", text(cluster.coordinator)},
                 {"workers", list(cluster.workers, worker_json)},
                 {"jobs", list(cluster.jobs, job_json)}}) +
         "\n";
}

std::string job_as_json(const JobStatus& job, const std::vector<ProblemStatus>& problems) {
  std::string json = job_json(job);
  json.pop_back();
  return fmt::format("{},\"problems\":{}}}\n", json, list(problems, problem_json));
}

}  // namespace flexvrp::cli
