#pragma once

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "core/search/plan/score.h"

namespace flexvrp::testing {

/// A route's least weighted timing cost over all whole-number times, straight from the model's
/// definition. That is the true optimum when every breakpoint is a whole number.
double timing_cost_on_grid(const Problem& problem, const Route& route);

/// A route's whole cost by `evaluate`: 0 if it is empty, and infinite if it breaks a rule.
double cost_of_route(const Problem& problem, const Route& route);

/// The best score of any plan, by trying every route. For at most about six stops.
Score best_by_enumeration(const Problem& problem);

}  // namespace flexvrp::testing
