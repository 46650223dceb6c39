#include "cli/cluster/job_choice.h"

#include <fnmatch.h>

#include <algorithm>

#include "common/flags/plan_names.h"
#include "common/flags/times.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp::cli {

void JobChoice::declare(Options& options, const char* help) {
  options.text("JOB", "", word, help);
  options.text("--key", "TEXT", key, "The job that was submitted with this key, in place of JOB");
}

void JobChoice::pass_word_to(std::optional<std::string>& next) {
  if (key && !next) next.swap(word);
}

JobId JobChoice::find_in(JobStore store) const {
  if (word && key) fail("give either JOB or --key");
  if (key) return store.with_key(*key);
  if (!word) fail("JOB or --key is required");
  return store.find(*word);
}

void JobFilter::declare(Options& options) {
  options.group("Filters, in place of JOB");
  const auto add_state = [this](const std::string& typed) {
    states_.push_back(static_cast<JobState>(
        parse_choice(typed, {"queued", "running", "done", "failed", "cancelled"})));
  };
  options
      .custom("--state", "queued|running|done|failed|cancelled", add_state,
              "Jobs in this state; repeatable")
      .is_repeatable = true;
  options.custom(
      "--older-than", "DURATION",
      [this](const std::string& typed) { older_than_ = parse_duration(typed); },
      "Since its end, or else its submission, such as 12h or 7d");
  options.custom(
      "--newer-than", "DURATION",
      [this](const std::string& typed) { newer_than_ = parse_duration(typed); }, "The opposite");
  options.text("--key-like", "PATTERN", key_pattern_, "Jobs whose key fits, such as 'night-*'");
}

bool JobFilter::is_used(const JobChoice& choice) const {
  const bool is_given = !states_.empty() || older_than_ || newer_than_ || key_pattern_;
  if (is_given && choice.is_given())
    fail("give either one job or filters; --key-like is the filter for keys");
  return is_given;
}

void JobFilter::apply(std::vector<JobStatus>& jobs) const {
  const double now = unix_time();
  std::erase_if(jobs, [&](const JobStatus& job) {
    const double age = std::max(0.0, now - job.ended.value_or(job.submitted));
    const std::string& key = job.options.key;
    return (!states_.empty() && std::ranges::count(states_, job.state) == 0) ||
           age < older_than_.value_or(0) || (newer_than_ && age >= *newer_than_) ||
           (key_pattern_ && (key.empty() || fnmatch(key_pattern_->c_str(), key.c_str(), 0) != 0));
  });
}

std::vector<ProblemStatus> problems_named(const JobId& job,
                                          const std::vector<ProblemStatus>& problems,
                                          const std::string& name) {
  const std::string wanted = safe_plan_name(name);
  std::vector<ProblemStatus> named;
  Words known;
  for (const ProblemStatus& each : problems) {
    if (each.name == name || each.name == wanted) return {each};
    if (problem_of_run(each.name) == wanted) named.push_back(each);
    known.push_back(each.name);
  }
  if (!named.empty()) return named;
  fail("job {} has no problem {}{}", job, quote(name),
       known.empty() ? "" : "; the nearest is " + quote(nearest(name, known)));
}

}  // namespace flexvrp::cli
