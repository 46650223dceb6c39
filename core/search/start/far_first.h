#pragma once

#include <span>

#include "core/model/routes.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Sequential insertion, after Solomon, on neighbour lists: the farthest stop that is left opens a
/// route, which takes the stops around it at their cheapest places until it is full. Unlike
/// savings, it can fill the gaps between time windows.
[[nodiscard]] Routes routes_far_first(const SearchSpace& space, std::span<const Node> stops);

}  // namespace flexvrp
