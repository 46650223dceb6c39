#pragma once

#include <functional>
#include <vector>

#include "cli/framework/command.h"
#include "cli/options/plan_outputs.h"
#include "common/store/job_store.h"

namespace flexvrp::cli {

enum class WaitEnd : std::uint8_t { no_wait, finished, cancelled, interrupted };

struct Delivery {
  ExitCode status = ExitCode::done;
  bool has_unwritten_plans = false;
};

/// Repeats `step` while Redis is away. Throws the last error if a signal comes.
void outlast_outage(const std::function<void()>& step);

/// Shows progress until the job ends or a signal comes, and outlasts a restart of Redis.
WaitEnd wait_for(JobStore& store, const JobId& job);

/// To be called once the plans are written: lets go of the job, and returns the command's status.
/// After a signal or a failed write the job stays held, so that `result` can still fetch its plans.
ExitCode conclude(JobStore& store, const JobId& job, const std::string& holder, WaitEnd end,
                  Delivery delivery);

/// Throws InputError if the plans cannot be written as asked, or would replace the job's inputs.
void prepare_outputs(const std::vector<ProblemStatus>& problems, PlanOutputs& outputs);

/// Writes the best plans so far, and logs what is missing. The status is the one that `solve` has.
Delivery write_plans(JobStore& store, const JobStatus& job,
                     const std::vector<ProblemStatus>& problems, PlanOutputs& outputs);

/// As NAME.elite-1.json and so on.
void write_elite_plans(JobStore& store, const ProblemStatus& status,
                       const std::vector<Routes>& elites, const std::string& directory);

}  // namespace flexvrp::cli
