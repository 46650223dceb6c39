#pragma once

#include "core/model/plan.h"
#include "core/schedule/best_times.h"

namespace flexvrp {

/// Spells a schedule out for people: arrivals, waiting, what was saved, and the costs of distance,
/// windows and travel times. The rules add the rest.
/// Without times, the route is driven at nominal speed and what is forbidden costs nothing.
[[nodiscard]] TimedRoute timed_route(const Problem& problem, const Route& route,
                                     const RouteTerms& terms, const Schedule& schedule);

}  // namespace flexvrp
