#pragma once

#include "core/model/problem.h"
#include "core/model/routes.h"

namespace flexvrp::testing {

/// No route of a RandomDay may return later.
inline constexpr int day_length = 40;

/// One vehicle and a route through all stops. Only a rule of time can be broken.
struct RandomDay {
  Problem problem;
  Route route;
};

/// All its times are whole numbers. Only inside a property.
RandomDay draw_day();

}  // namespace flexvrp::testing
