#pragma once

#include "core/model/problem.h"

namespace flexvrp {

/// Throws InputError, as "place: cause", unless the problem is one that the solver can take.
void validate(const Problem& problem);

}  // namespace flexvrp
