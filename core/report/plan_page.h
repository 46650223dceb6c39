#pragma once

#include <string>

#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp {

/// The plan as one HTML file that needs no network.
[[nodiscard]] std::string plan_page(const Problem& problem, const Plan& plan);

}  // namespace flexvrp
