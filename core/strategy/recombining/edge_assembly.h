#pragma once

#include "core/model/routes.h"
#include "core/search/random.h"

namespace flexvrp {

/// Edge assembly crossover, after Nagata: `base` with some of the donor's legs in place of its own.
/// The legs in which two plans differ fall into alternating cycles, and trading the legs of any
/// cycles again gives every stop one successor. Stops that end up on a loop are left in no route.
/// At least one cycle is traded, and the others each with the given chance.
[[nodiscard]] Routes assemble_edges(std::size_t stops, const Routes& base, const Routes& donor,
                                    double chance, Random& random);

}  // namespace flexvrp
