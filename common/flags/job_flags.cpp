#include "common/flags/job_flags.h"

#include <fmt/core.h>

#include <algorithm>

#include "common/flags/times.h"
#include "common/process/log.h"
#include "core/io/text/strings.h"
#include "core/io/write_problem.h"
#include "core/model/input_error.h"

namespace flexvrp {

void JobFlags::declare(Options& options, double submitted) {
  options.group("Job");
  options.integer("--priority", job_.priority, priority_range,
                  "Higher goes first; equal jobs share the slots (0)");
  options.custom(
      "--deadline", "TIME",
      [this, submitted](const std::string& typed) {
        job_.deadline = parse_deadline(typed, submitted);
      },
      "Shorten the searches to finish by 05:30 local time, or by 2030-01-31T05:30");
  options.text("--key", "TEXT", job_.key,
               "If a job has this key, print its id; refuse other problems");
  options.custom(
      "--keep", "DURATION", [this](const std::string& typed) { job_.keep = parse_duration(typed); },
      "Delete the job this long after its end, such as 12h or 7d (never)");
  options.flag("--resume", job_.resume, "Start from the stored elites of the same problem");
  options.integer("--replicas", job_.replicas, {.least = 0, .most = 100},
                  "Fail unless this many Redis replicas have the job within 5 s (0)");
  batch_.declare(options);
  run_.declare(options, "Slots that a problem may use (an even share, at least one)");
}

JobOptions JobFlags::options() const {
  return options_of(run_);
}

JobOptions JobFlags::options_of(const RunFlags& flags) const {
  JobOptions options = job_;
  options.total_seconds = batch_.total_seconds();
  options.search = flags.search.search_options(options.total_seconds);
  options.threads = flags.search.threads();
  options.accepts_volatile_redis = std::ranges::count(run_.reading.accept, volatile_redis) > 0;
  return options;
}

std::vector<SubmittedProblem> JobFlags::runs_of(const Problem& problem,
                                                const std::string& plan_name, const RunFlags& own,
                                                const Provenance& provenance,
                                                const StartSource& start) const {
  const auto json = std::make_shared<const std::string>(problem_json(problem));
  const JobOptions job = options();
  JobOptions chosen = options_of(own);
  std::vector<SubmittedProblem> runs;
  for (const SeededRun& run : batch_.runs_of(plan_name, chosen.search.seed)) {
    RunSettings settings{.stops = problem.stops.size(), .provenance = provenance};
    chosen.search.seed = run.seed;
    settings.choose(chosen, job);
    std::optional<Routes> initial = start(run.name, settings.provenance);
    runs.push_back({.name = run.name,
                    .json = json,
                    .initial = std::move(initial),
                    .settings = std::move(settings)});
  }
  return runs;
}

std::string resume_warning(JobStore& store, const Submission& submission) {
  if (!submission.options.resume) return "";
  std::vector<std::string> names = store.without_elites(submission);
  if (names.empty()) return "";
  constexpr std::size_t most_named = 10;
  if (names.size() > most_named + 1) {
    names[most_named] = fmt::format("and {} more", names.size() - most_named);
    names.resize(most_named + 1);
  }
  return fmt::format(
      "--resume finds no stored plan for {}; it needs exactly the same problem, and --initial JOB "
      "does not",
      join(names, ", "));
}

JobId queue_job(JobStore& store, const Submission& submission) {
  const JobOptions& options = submission.options;
  if (!options.accepts_volatile_redis) store.require_durable();
  if (const std::optional<JobId> earlier = store.find_repeated(submission)) {
    log_info("job {} has this key and these problems already, so nothing new is queued", *earlier);
    if (!submission.holder.empty()) store.hold(*earlier, submission.holder);
    store.await_replicas(*earlier, options.replicas);
    return *earlier;
  }
  if (options.deadline && *options.deadline < unix_time()) {
    throw InputError(fmt::format("--deadline: {} has passed", format_time(*options.deadline)));
  }
  JobId job = store.submit(submission);
  store.await_replicas(job, options.replicas);
  if (options.deadline) {
    log_info("the deadline is {}", describe_deadline(*options.deadline, unix_time()));
  }
  return job;
}

}  // namespace flexvrp
