#pragma once

#include <map>
#include <optional>
#include <string>

#include "common/store/job_store.h"
#include "core/io/read_problem.h"

namespace flexvrp {

/// The plans of a stored job, as starts for another's problems.
class JobPlans {
 public:
  /// Throws InputError if the job has no plan at all.
  JobPlans(JobStore store, JobId job);

  /// The plan of the same name, or else the best among the runs of the same problem. Its stops and
  /// vehicles go by their ids. Adds notes on what is dropped or missing.
  [[nodiscard]] std::optional<Routes> start_for(const std::string& run, const Problem& problem,
                                                Notes& notes);

 private:
  JobStore store_;
  JobId job_;
  std::map<std::string, ProblemStatus> planned_;  ///< By a run's name, and by its problem's.
};

}  // namespace flexvrp
