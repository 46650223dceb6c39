#include "common/summary/sources.h"

#include <algorithm>

#include "common/flags/plan_names.h"
#include "common/store/input_files.h"
#include "core/io/read_problem.h"
#include "core/io/sheet/header_row.h"
#include "core/io/sheet/plain_table.h"
#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

namespace fs = std::filesystem;

JobState state_after(const SearchRecord& search) {
  if (search.stopped_by == "signal") return JobState::cancelled;
  const bool is_a_state = is_one_of("queued running failed cancelled", search.stopped_by);
  return is_a_state ? parse_job_state(search.stopped_by) : JobState::done;
}

std::string key_of(std::string_view name) {
  return lower(safe_plan_name(printable(name)));
}

}  // namespace

void Results::add(const std::string& source, const std::function<JobStore()>& connect) {
  std::error_code absent;
  const fs::file_status status = fs::status(source, absent);
  const std::string place = printable(source);
  if (is_directory(status)) {
    within(place, [&] { add_directory(source); });
  } else if (exists(status)) {
    files.emplace_back(source);
    within(place, [&] {
      if (!add_plan(files.back().stem(), read_bytes(source)))
        fail("is not a plan that flexvrp wrote as JSON");
    });
  } else {
    const auto nothing_else = [&](const std::exception& error) {
      return fmt::format("{}: is no file or directory, and {}", place, error.what());
    };
    try {
      JobStore store = connect();
      add_job(store, store.find(source));
    } catch (const InputError& error) {
      throw InputError(nothing_else(error));
    } catch (const RedisError& error) {
      if (is_job_id(source)) throw;
      if (contains(source, "/")) fail("{}: there is no such file or directory", place);
      throw RedisError(error.cause(), nothing_else(error));
    }
  }
}

bool Results::add_plan(std::string name, std::string_view bytes) {
  std::optional<PlanFigures> figures = read_plan_figures(bytes);
  if (!figures) return false;
  RunResult run{.name = std::move(name), .state = state_after(figures->search)};
  if (figures->other_violations > 0) {
    run.state = JobState::failed;
    run.reason = "its routes break a hard rule";
  } else {
    run.plan = std::move(figures);
  }
  runs.push_back(std::move(run));
  return true;
}

void Results::add_directory(const fs::path& directory) {
  std::map<std::string, fs::path> plans;
  std::map<std::string, fs::path> failures;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(directory, error)) {
    const fs::path& file = entry.path();
    if (std::error_code dangling;
        file.filename().string().starts_with('.') || !entry.is_regular_file(dangling))
      continue;
    const std::string extension = lower(file.extension().string());
    if (extension == failure_extension) failures[file.stem()] = file;
    if (extension == ".json" || (extension == ".jsonl" && !plans.contains(file.stem())))
      plans[file.stem()] = file;
  }
  if (error) fail("{}", error.message());

  const std::size_t before = runs.size();
  for (const auto& [name, file] : failures) {
    runs.push_back({name, JobState::failed,
                    std::string(trim(within(printable(file.filename().string()),
                                            [&path = file] { return read_bytes(path); })))});
  }
  for (const auto& [name, file] : plans) {
    // The plan of a problem that failed is left from an earlier run.
    if (failures.contains(name) || failures.contains(problem_of_run(name))) continue;
    try {
      if (add_plan(name, read_bytes(file))) files.push_back(file);
    } catch (const InputError& fault) {
      runs.push_back({name, JobState::failed, fmt::format("{}: {}", file.string(), fault.what())});
    }
  }
  if (runs.size() == before) fail("has no plans in JSON, as -o DIRECTORY writes them");
}

void Results::add_job(JobStore store, const JobId& id) {
  const JobStatus job = store.job(id);
  const std::vector<ProblemStatus> problems = store.problems(id);
  std::vector<std::optional<PlanFigures>> figures = store.figures(id, problems);
  for (std::size_t at = 0; at < problems.size(); ++at) {
    const ProblemStatus& problem = problems[at];
    for (fs::path& file : unpack_input_files(problem.file)) files.push_back(std::move(file));
    if (std::optional<PlanFigures>& plan = figures[at];
        plan && plan->search.iterations < problem.iterations) {
      // A plan is stored anew only when it improves.
      plan->search.seconds = problem.seconds;
      plan->search.iterations = problem.iterations;
    }
    runs.push_back({problem.name, problem.state,
                    problem.state == JobState::failed ? problem.failure(job) : "",
                    std::move(figures[at])});
  }
  const std::string name = job.options.key.empty() ? id : quote(job.options.key);
  if (job.is_late())
    warnings.push_back(
        fmt::format("job {} is {}", name, job.reason.starts_with("late") ? job.reason : "late"));
  if (problems.empty() || !has_ended(job.state) || job.state == JobState::cancelled) {
    warnings.push_back(fmt::format("job {} is {}{}{}", name, name_of(job.state),
                                   job.reason.empty() ? "" : ": ", job.reason));
  }
  has_failed_job = has_failed_job || problems.empty();
}

BestKnown::BestKnown(const fs::path& file, const std::string& encoding) {
  constexpr std::string_view name_columns = "name instance";
  read_plain_table(file, name_columns, encoding, [&](PlainTable& table) {
    const std::size_t name = table.column(name_columns).value_or(0);
    const std::optional<std::size_t> cost = table.column("cost best-known");
    if (!cost) fail("{}: there is no column \"cost\"", table.row().place());
    while (table.next()) {
      if (means_nothing(table.text(*cost))) continue;
      const fs::path given(table.text(name));
      if (given.empty()) fail("{}: is empty", table.place(name));
      const double value = table.number(*cost);
      const std::string key =
          key_of((has_problem_extension(given) ? given.stem() : given).string());
      if (costs_.emplace(key, value).first->second != value) {
        fail("{}: {} has another cost on an earlier line", table.row().place(),
             quote(given.string()));
      }
    }
  });
}

std::optional<double> BestKnown::of(const std::string& name) const {
  const auto found = costs_.find(key_of(name));
  return found == costs_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace flexvrp
