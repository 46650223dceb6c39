#pragma once

#include <string>

#include "core/model/problem.h"

namespace flexvrp {

/// Self-contained JSON that reads back to the identical problem, with no options needed.
[[nodiscard]] std::string problem_json(const Problem& problem);

}  // namespace flexvrp
