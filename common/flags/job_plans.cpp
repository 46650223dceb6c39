#include "common/flags/job_plans.h"

#include <utility>

#include "common/flags/plan_names.h"
#include "core/io/read_routes.h"
#include "core/model/fail.h"

namespace flexvrp {

JobPlans::JobPlans(JobStore store, JobId job) : store_(store), job_(std::move(job)) {
  for (const ProblemStatus& run : store_.problems(job_)) {
    if (!run.best) continue;
    for (const std::string& name : {run.name, problem_of_run(run.name)}) {
      const auto [known, is_new] = planned_.emplace(name, run);
      if (run.best < known->second.best) known->second = run;
    }
  }
  if (planned_.empty()) fail("job {} has no plan to start from", job_);
}

std::optional<Routes> JobPlans::start_for(const std::string& run, const Problem& problem,
                                          Notes& notes) {
  auto found = planned_.find(run);
  if (found == planned_.end()) found = planned_.find(problem_of_run(run));
  if (found == planned_.end()) {
    notes.push_back(fmt::format("job {}: no plan for {}, which starts from nothing", job_, run));
    return std::nullopt;
  }
  const std::string& name = found->second.name;
  LoadedRoutes loaded =
      parse_routes(store_.plan_json(job_, name), fmt::format("job {}: {}", job_, name), problem,
                   UnknownIds::drop);
  notes.insert(notes.end(), loaded.notes.begin(), loaded.notes.end());
  return std::move(loaded.routes);
}

}  // namespace flexvrp
