#pragma once

#include <vector>

#include "core/model/problem.h"
#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// Where a cost function is at its least, in order. These count as its windows.
[[nodiscard]] std::vector<Window> cheapest_windows(PiecewiseView function);

}  // namespace flexvrp
