#pragma once

#include "core/schedule/evaluate.h"

namespace flexvrp {

/// Gives each entry of `plan.unserved` its reason: a proof, or else what trials in the plan show.
void explain_unserved(const Problem& problem, const RouteEvaluator& evaluator,
                      const EvaluationOptions& options, Plan& plan);

}  // namespace flexvrp
