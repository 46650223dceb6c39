#pragma once

#include <optional>
#include <vector>

#include "common/store/job_store.h"
#include "coordinator/scheduling/problem_run.h"

namespace flexvrp {

/// With `resumes`, a problem without elites of its own gets those of an earlier job.
/// Throws RedisError, or another exception if the problem is damaged.
[[nodiscard]] ProblemData read_stored_problem(JobStore store, const JobId& job,
                                              const ProblemRef& ref, bool resumes);

/// The first few of these, or all, in one round trip. Nothing for one that is large or damaged.
/// Throws RedisError.
[[nodiscard]] std::vector<std::optional<ProblemData>> read_small_problems(
    JobStore store, const JobId& job, const std::vector<ProblemRef>& problems);

}  // namespace flexvrp
