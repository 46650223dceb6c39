#pragma once

#include <span>

#include "core/model/routes.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// A quick start for a large plan: by savings or far first, whichever is shorter on the first few
/// stops, which should lie together. The routes may outnumber the fleet, and break the rules that
/// start_limits.h does not know.
[[nodiscard]] Routes first_routes(const SearchSpace& space, std::span<const Node> stops);

}  // namespace flexvrp
