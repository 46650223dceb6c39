#include "service/dashboard/routes.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "common/process/log.h"
#include "common/store/elite_notes.h"
#include "common/store/status_json.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/report/plan_form.h"
#include "core/text/printable.h"
#include "service/dashboard/job_details.h"
#include "service/dashboard/metrics.h"

namespace flexvrp {

std::string_view dashboard_html();  // web/dashboard.html, embedded by CMake.
std::string_view elites_html();

namespace {

constexpr int latest_jobs = 100;
constexpr const char* html_type = "text/html; charset=utf-8";
constexpr const char* json_type = "application/json";

ProblemStatus planned_problem(JobStore& store, const JobId& id, std::string_view name) {
  const std::vector<ProblemStatus> problems = store.problems(id);
  const auto status = std::ranges::find(problems, name, &ProblemStatus::name);
  if (status == problems.end() || !status->best) fail("job {} has no plan for {}", id, quote(name));
  return *status;
}

std::string live_pool(JobStore& store, const JobId& id, std::string_view name) {
  const ProblemStatus status = planned_problem(store, id, name);
  JsonWriter json(Layout::one_line);
  json.object().field("state", name_of(status.state));
  return json.key("pool").literal(pool_json(noted_checkpoint(store, id, status))).close().finish();
}

/// `file` is a problem's name and an extension.
HttpAnswer plan_file(JobStore& store, const JobId& id, std::string_view file) {
  const std::string_view name = file.substr(0, file.rfind('.'));
  static const std::map<std::string_view, const char*> types{
      {".html", html_type}, {".json", json_type}, {".csv", "text/csv; charset=utf-8"}};
  const auto type = types.find(file.substr(name.size()));
  if (type == types.end()) fail("{}: a plan's name ends in .html, .json or .csv", quote(file));
  const JobStatus job = store.job(id);
  const ProblemStatus status = planned_problem(store, id, name);
  const Problem problem = store.problem(status);
  const Plan plan = store.plan(job, status, problem);
  return {.type = type->second, .body = PlanForm::of_file(file).content(problem, plan)};
}

/// Throws InputError for what does not exist.
HttpAnswer find_answer(JobStore& store, std::string_view path, std::string_view from) {
  if (path == "/") return {.type = html_type, .body = std::string(dashboard_html())};
  if (path == "/healthz") {
    store.ping();
    return {.body = "ok\n"};
  }
  if (path == "/metrics")
    return {.type = "text/plain; version=0.0.4; charset=utf-8", .body = metrics(store)};
  if (path == "/live/cluster")
    return {.type = json_type, .body = cluster_as_json(store.cluster(latest_jobs))};

  const Words parts = split(path, "/");
  if (parts.size() == 3 && path.starts_with("/live/jobs/")) {
    std::size_t first = 0;
    std::from_chars(from.data(), from.data() + from.size(), first);
    return {.type = json_type, .body = job_details(store, JobId(parts[2]), first)};
  }
  if (parts.size() == 4 && parts[0] == "jobs" && parts[2] == "plans") {
    return plan_file(store, JobId(parts[1]), parts[3]);
  }
  if (parts.size() == 4 && parts[0] == "jobs" && parts[2] == "elites") {
    return {.type = html_type, .body = std::string(elites_html())};
  }
  if (parts.size() == 5 && path.starts_with("/live/jobs/") && parts[3] == "elites") {
    return {.type = json_type,
            .body = live_pool(store, JobId(parts[2]), path.substr(path.rfind('/') + 1))};
  }
  fail("there is no page {}", quote(path));
}

HttpAnswer failure(int status, const std::exception& error) {
  return {.status = status, .body = printable(error.what()) + '\n'};
}

}  // namespace

bool is_for_monitors(std::string_view path) {
  return path == "/healthz" || path == "/metrics";
}

HttpAnswer answer_for(JobStore& store, std::string_view path, std::string_view from) {
  try {
    return find_answer(store, path, from);
  } catch (const RedisError& error) {
    return failure(503, error);
  } catch (const InputError& error) {
    return failure(404, error);
  } catch (const std::exception& error) {
    log_error("{}: {}", path, error.what());
    return failure(500, error);
  }
}

}  // namespace flexvrp
