// How much time the problems of jobs with deadlines can have, given all that competes for slots.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "coordinator/scheduling/job_run.h"

namespace flexvrp {

/// The unfinished jobs that have each deadline.
using JobsByDeadline = std::map<double, std::vector<const JobRun*>>;

/// The jobs of one priority that share the slots now.
struct Level {
  std::span<JobRun* const> jobs;
  int slots = 1;  ///< Those that higher priorities leave.
  int cluster_slots = 1;
  bool has_waiting = false;  ///< Further jobs wait to replace those that end.
};

/// Sets the `pace` of the level's jobs. Jobs with the same deadline divide their time as the
/// problems of one job would, and leave a part for those of them with a lower priority.
void pace_jobs(const Level& level, const JobsByDeadline& by_deadline, double now);

}  // namespace flexvrp
