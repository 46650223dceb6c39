#pragma once

#include <optional>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/search/score.h"

namespace flexvrp {

[[nodiscard]] bool in_range(const Problem& problem, const Routes& routes);

/// The routes' score, by the evaluation that `check` uses and not the search's own. Nothing if they
/// break a hard rule; leaving stops out is allowed.
[[nodiscard]] std::optional<Score> judge(const Problem& problem, const Routes& routes);

}  // namespace flexvrp
