#include "common/store/status_json.h"

namespace flexvrp {
namespace {

void write_worker(JsonWriter& json, const WorkerStatus& worker) {
  json.object().field("name", worker.name).field("slots", worker.slots).field("busy", worker.busy);
  json.key("tasks").literal(std::to_string(worker.tasks)).close();
}

}  // namespace

void text_or_null(JsonWriter& json, std::string_view name, std::string_view text) {
  text.empty() ? json.key(name).literal("null") : json.field(name, text);
}

void number_or_null(JsonWriter& json, std::string_view name, std::optional<double> number) {
  number ? json.field(name, *number) : json.key(name).literal("null");
}

void open_problem(JsonWriter& json, const ProblemStatus& problem) {
  json.object().field("name", problem.name).field("state", name_of(problem.state));
  text_or_null(json, "reason", problem.reason);
  if (problem.best) {
    json.field("cost", problem.best->cost).field("vehicles", problem.vehicles);
    json.field("unserved", problem.best->unserved);
    json.key("unserved_priority").literal(std::to_string(problem.best->priority));
  } else {
    for (const char* name : {"cost", "vehicles", "unserved", "unserved_priority"}) {
      json.key(name).literal("null");
    }
  }
  json.field("seconds", problem.seconds).field("busy_seconds", problem.busy_seconds);
  json.key("iterations").literal(std::to_string(problem.iterations));
  json.key("tasks").literal(std::to_string(problem.tasks));
}

void open_job(JsonWriter& json, const JobStatus& job) {
  json.object().field("id", job.id).field("state", name_of(job.state));
  text_or_null(json, "reason", job.reason);
  text_or_null(json, "key", job.options.key);
  json.field("priority", job.options.priority).field("submitted", job.submitted);
  number_or_null(json, "started", job.started);
  number_or_null(json, "ended", job.ended);
  number_or_null(json, "deadline", job.options.deadline);
  json.key("late").literal(job.is_late() ? "true" : "false");
  json.field("total", job.problems).field("done", job.done).field("failed", job.failed);
  json.field("cancelled", job.cancelled).field("unserved", job.unserved);
}

std::string cluster_as_json(const ClusterStatus& cluster) {
  JsonWriter json(Layout::one_line);
  text_or_null(json.object(), "coordinator", cluster.coordinator);
  number_or_null(json, "last_success", cluster.totals.last_success);
  json.key("workers").list();
  for (const WorkerStatus& worker : cluster.workers) write_worker(json, worker);
  json.close().key("jobs").list();
  for (const JobStatus& job : cluster.jobs) {
    open_job(json, job);
    json.close();
  }
  return json.close().close().finish();
}

std::string job_as_json(const JobStatus& job, const std::vector<ProblemStatus>& problems) {
  JsonWriter json(Layout::one_line);
  open_job(json, job);
  json.key("problems").list();
  for (const ProblemStatus& problem : problems) {
    open_problem(json, problem);
    json.close();
  }
  return json.close().close().finish();
}

}  // namespace flexvrp
