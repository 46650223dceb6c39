#pragma once

#include <vector>

#include "core/model/problem.h"
#include "core/model/random.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// The routes in order of their mean distance from a stop. None may be empty.
[[nodiscard]] Routes nearest_first(const Problem& problem, Routes routes, StopIndex centre);

/// Cuts a task into `count` tasks on compact groups of its routes, along borders drawn at random.
/// Each idle vehicle and each unserved stop goes to exactly one of them, so their results add up to
/// a plan. The task must have at least `count` routes, none of them empty.
[[nodiscard]] std::vector<Task> split_into_regions(const Problem& problem, const Task& whole,
                                                   int count, Random& random);

}  // namespace flexvrp
