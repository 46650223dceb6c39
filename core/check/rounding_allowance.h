#pragma once

#include "core/model/problem.h"

namespace flexvrp {

/// By how much rounding alone may set a search's own cost for a plan apart from the true one. It is
/// next to nothing unless the problem says "never" by a huge price or distance. Reads every matrix.
[[nodiscard]] double rounding_allowance(const Problem& problem);

}  // namespace flexvrp
