#pragma once

#include "core/model/problem.h"
#include "core/model/random.h"
#include "core/model/routes.h"

namespace flexvrp {

/// A group of the donor's routes from one area, and the routes of `base` that overlap them least,
/// without the donor's stops. Some stops may be left in no route.
[[nodiscard]] Routes exchange_routes(const Problem& problem, const Routes& base,
                                     const Routes& donor, Random& random);

}  // namespace flexvrp
