#pragma once

#include "core/schedule/forms/timing.h"
#include "core/search/control/pace.h"
#include "core/search/search_space.h"
#include "core/strategy/tasks/task_runner.h"

namespace flexvrp {

/// Defined in run_task_impl.h, and compiled once for each representation in a file of its own.
template <Timing T>
TaskResult run_task(const SearchSpace& space, const Task& task, const Pace& pace,
                    const TaskObserver& observer);

}  // namespace flexvrp
