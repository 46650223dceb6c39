#include "common/flags/job_flags.h"

#include <fmt/core.h>

#include <algorithm>

#include "common/flags/read_flags.h"
#include "common/flags/times.h"
#include "common/process/log.h"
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
  search_.declare(options, "Slots that a problem may use (an even share, at least one)");
  declare_read_flags(options, reading_);
}

JobOptions JobFlags::options() const {
  JobOptions options = job_;
  options.search = search_.search_options();
  options.threads = search_.threads();
  options.accepts_volatile_redis = std::ranges::count(reading_.accept, volatile_redis) > 0;
  return options;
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
