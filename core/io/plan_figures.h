#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/model/plan.h"

namespace flexvrp {

/// What a plan's JSON says of itself, unchecked.
struct PlanFigures {
  double cost = 0;
  double distance = 0;
  int vehicles = 0;
  int unserved = 0;  ///< Required stops.
  int other_violations = 0;
  bool counts_fleet = false;  ///< Fewer vehicles come before a lower cost.
  SearchRecord search;
};

/// A plan's JSON as we write it, less the routes, which are nearly all of it.
[[nodiscard]] std::string without_routes(std::string_view plan);

/// Of a plan's JSON, with or without its routes. Nothing for other JSON. Throws InputError.
[[nodiscard]] std::optional<PlanFigures> read_plan_figures(std::string_view bytes);

}  // namespace flexvrp
