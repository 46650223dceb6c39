#pragma once

#include <optional>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/strategy/judge.h"

namespace flexvrp {

/// The routes in which two valid plans differ fall into groups that share no stop with each other.
/// This is `base` with the other plan's routes in each group where those are better and the fleet
/// allows; nothing if there is no such group. So tasks that polish one plan add up their gains.
[[nodiscard]] std::optional<Routes> merge_plans(const Problem& problem, Judge& judge,
                                                const Routes& base, const Routes& other);

}  // namespace flexvrp
