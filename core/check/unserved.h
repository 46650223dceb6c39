#pragma once

#include "core/check/evaluate.h"

namespace flexvrp {

/// Why not all required stops can be served, if a total over the fleet says.
[[nodiscard]] Reason fleet_shortfall(const RouteEvaluator& evaluator);

/// Gives each entry of `plan.unserved` its reason: a proof, or else what trials in the plan show.
void explain_unserved(const Problem& problem, const RouteEvaluator& evaluator,
                      const EvaluationOptions& options, Plan& plan);

}  // namespace flexvrp
