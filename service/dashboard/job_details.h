#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/store/job_store.h"

namespace flexvrp {

/// The share of its budget that a problem has spent; 1 once it is done or has failed.
[[nodiscard]] double progress_of(const JobStatus& job, const ProblemStatus& problem);
[[nodiscard]] double progress_of(const JobStatus& job, const std::vector<ProblemStatus>& problems);

/// For the page, as JSON: a job's progress and a few of its problems with their falling costs,
/// starting at `first`. Failed problems come first, then those that ended with stops unserved, then
/// running ones.
[[nodiscard]] std::string job_details(JobStore& store, const JobId& id, std::size_t first);

}  // namespace flexvrp
