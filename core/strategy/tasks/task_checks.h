// Tasks and results may have crossed a network, so neither side takes the other's on trust.
#pragma once

#include "core/model/problem.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// Throws InputError if the task does not fit the problem, or has a number that makes no sense.
void require_sound(const Problem& problem, const Task& task);

/// True if the result's counts are possible for the task, and each of its plans has no empty route
/// and keeps to the task's stops and vehicles, each once. It takes linear time and times no route.
[[nodiscard]] bool is_well_formed(const Problem& problem, const Task& task,
                                  const TaskResult& result);

}  // namespace flexvrp
