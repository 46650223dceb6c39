#pragma once

#include "core/model/problem.h"
#include "core/model/routes.h"

namespace flexvrp {

/// A point among the times that the problem mentions, or 0 unless those are large. Measuring from
/// it keeps timestamps precise.
[[nodiscard]] double time_origin(const Problem& problem);
/// The same for one route's vehicle and stops.
[[nodiscard]] double time_origin(const Problem& problem, const Route& route);

}  // namespace flexvrp
