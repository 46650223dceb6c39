#include "coordinator/store/probation.h"

#include <algorithm>

#include "common/process/log.h"
#include "common/wire/process_info.h"

namespace flexvrp {
namespace {

/// A problem that no worker answers for must not hold up the others for ever.
constexpr double longest_probation = 60;

}  // namespace

bool Probation::may_read(const JobRun& job, bool is_quiet) {
  const bool is_suspect = suspect_ && suspect_->job == job.id;
  if (is_on() && !is_suspect) return false;
  const std::string& problem = job.queued.front().name;
  const Try verdict = leader_->begin_try(job.id, problem, is_quiet);
  if (verdict == Try::last && !(is_suspect && suspect_->problem == problem)) {
    const LogTag job_tag("job", job.id);
    const LogTag problem_tag("problem", problem);
    log_info("two coordinators were lost with this problem in hand; its last try goes alone");
    suspect_ = {.job = job.id, .problem = problem, .since = steady_time()};
  }
  return verdict != Try::refused;
}

bool Probation::awaits_result_of(const ProblemRun& run) const {
  return suspect_ && suspect_->stage != Stage::judging && suspect_->job == run.job() &&
         suspect_->problem == run.ref().name;
}

void Probation::resume() {
  (void)leader_->begin_try(suspect_->job, suspect_->problem, /*may_be_last=*/true);
  suspect_->stage = Stage::judging;
}

void Probation::review(bool is_reading_entry, const std::map<JobId, JobRun>& jobs) {
  if (!is_reading_entry) is_for_entry_ = false;
  if (!suspect_) return;
  const auto job = jobs.find(suspect_->job);
  const auto is_suspect = [this](const auto& run) { return run->ref().name == suspect_->problem; };
  if (suspect_->stage == Stage::reading && job != jobs.end() &&
      std::ranges::any_of(job->second.running, is_suspect)) {
    leader_->withdraw_try(suspect_->job, suspect_->problem);
    suspect_->stage = Stage::searching;
  }
  if (steady_time() - suspect_->since > longest_probation) {
    leader_->close_try(suspect_->job, suspect_->problem);
  }
  if (!leader_->is_try_open(suspect_->job, suspect_->problem)) suspect_.reset();
}

}  // namespace flexvrp
