#include "service/dashboard/job_details.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "common/store/status_json.h"

namespace flexvrp {
namespace {

/// Each costs a read of its checkpoint, every second.
constexpr std::size_t problems_at_once = 8;

std::vector<const ProblemStatus*> by_urgency(const std::vector<ProblemStatus>& problems) {
  std::vector<const ProblemStatus*> ordered;
  ordered.reserve(problems.size());
  for (const ProblemStatus& problem : problems) ordered.push_back(&problem);
  std::ranges::sort(ordered, {}, [](const ProblemStatus* each) {
    constexpr std::array states{JobState::running, JobState::done, JobState::cancelled,
                                JobState::queued};
    const bool leaves_out = has_ended(each->state) && each->best && each->best->unserved > 0;
    return std::tuple(each->state != JobState::failed, !leaves_out,
                      std::ranges::find(states, each->state) - states.begin(), each);
  });
  return ordered;
}

}  // namespace

double progress_of(const JobStatus& job, const ProblemStatus& problem) {
  if (problem.state == JobState::done || problem.state == JobState::failed) return 1;
  const SearchOptions search = problem.settings.options_in(job.options).search;
  double share = search.seconds > 0 ? problem.seconds / search.seconds : 0;
  if (search.iterations) {
    share = std::max(
        share, static_cast<double>(problem.iterations) / static_cast<double>(*search.iterations));
  }
  return std::min(share, 1.0);
}

double progress_of(const JobStatus& job, const std::vector<ProblemStatus>& problems) {
  double sum = 0;
  for (const ProblemStatus& problem : problems) sum += progress_of(job, problem);
  return problems.empty() ? 0 : sum / static_cast<double>(problems.size());
}

std::string job_details(JobStore& store, const JobId& id, std::size_t first) {
  const JobStatus job = store.job(id);
  const std::vector<ProblemStatus> problems = store.problems(id);
  const std::vector<const ProblemStatus*> ordered = by_urgency(problems);

  JsonWriter json(Layout::one_line);
  open_job(json, job);
  json.field("progress", progress_of(job, problems)).field("page_size", problems_at_once);
  json.key("problems").list();
  for (std::size_t at = first; at < ordered.size() && at - first < problems_at_once; ++at) {
    const ProblemStatus& problem = *ordered[at];
    open_problem(json, problem);
    json.field("progress", progress_of(job, problem)).key("history").list();
    for (const CostAtTime& point : store.checkpoint(id, problem.name).history) {
      json.list().value(point.seconds).value(point.cost).close();
    }
    json.close().close();
  }
  return json.close().close().finish();
}

}  // namespace flexvrp
