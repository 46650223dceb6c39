#pragma once

#include "core/model/random.h"
#include "core/model/routes.h"
#include "core/strategy/recombining/leg_cycles.h"

namespace flexvrp {

/// Edge assembly crossover, after Nagata: the base with the donor's legs on at least one cycle, and
/// on each of the others with the given chance. Where further cycles can keep the number of routes
/// between the parents', they do. Stops that end up on a loop are left in no route.
[[nodiscard]] Routes assemble_edges(LegCycles difference, double chance, Random& random);

}  // namespace flexvrp
