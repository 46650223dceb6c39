#pragma once

#include <vector>

#include "cli/framework/command.h"
#include "cli/options/plan_outputs.h"
#include "common/store/job_store.h"

namespace flexvrp::cli {

/// Shows progress until the job ends or a signal comes, and outlasts a restart of Redis.
/// Returns whether the job ran to its end.
bool wait_for(JobStore& store, const JobId& job);

/// Reserves the outputs of the problems that have a plan.
void reserve_plans(JobStore& store, const std::vector<ProblemStatus>& problems,
                   PlanOutputs& outputs);

/// Writes the best plans so far, logs what is missing, and returns the status that `solve` would.
ExitCode write_plans(JobStore& store, const JobStatus& job,
                     const std::vector<ProblemStatus>& problems, PlanOutputs& outputs);

}  // namespace flexvrp::cli
