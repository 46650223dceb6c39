// What `status` and `elites` print for people. Every text ends with a line end.
#pragma once

#include <string>
#include <vector>

#include "common/store/job.h"
#include "common/wire/checkpoint.h"

namespace flexvrp::cli {

[[nodiscard]] std::string cluster_as_text(const ClusterStatus& cluster);
[[nodiscard]] std::string elites_as_text(const Checkpoint& checkpoint);
[[nodiscard]] std::string job_as_text(const JobStatus& job,
                                      const std::vector<ProblemStatus>& problems);

}  // namespace flexvrp::cli
