#pragma once

#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp {

/// The best times and the cost for the given routes, with each hard rule they break and a reason
/// for each stop left out. Indices must be in range; empty routes are dropped. A route that no
/// schedule fits is shown at nominal speed, and the plan's cost then leaves out what is forbidden.
/// Throws InputError if a route's timing needs more pieces than the `limits` allow.
[[nodiscard]] Plan evaluate(const Problem& problem, const Routes& routes);

/// The same without reasons for the stops left out, which can take a shortest-path search.
[[nodiscard]] Plan evaluate_without_reasons(const Problem& problem, const Routes& routes);

}  // namespace flexvrp
