#pragma once

#include <cstdint>
#include <vector>

#include "core/model/routes.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// A plan, divided into one region to work on and the rest.
struct Patch {
  Routes routes;
  Routes frozen;
  std::vector<std::uint64_t> reserved;  ///< The unserved stops that lie elsewhere.
};

/// The routes nearest to `centre`, until they have `stops` stops, with the unserved stops among
/// them. No route of the plan may be empty.
[[nodiscard]] Patch patch_around(const SearchSpace& space, Routes plan, Node centre, double stops);

}  // namespace flexvrp
