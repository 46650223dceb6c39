#pragma once

#include <span>

#include "core/model/routes.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Clarke and Wright's savings, on neighbour lists: each stop starts as a route of the nearest and
/// largest vehicle type, and routes are joined end to end while load and the relaxed windows allow.
/// The heaviest routes come first.
[[nodiscard]] Routes routes_by_savings(const SearchSpace& space, std::span<const Node> stops);

}  // namespace flexvrp
