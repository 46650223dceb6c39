#pragma once

#include <memory>

#include "core/model/problem.h"
#include "core/model/routes.h"
#include "tests/support/random_rules.h"

namespace flexvrp::testing {

enum class CostKind : std::uint8_t {
  rigid,    ///< Single hard windows.
  convex,   ///< Soft windows, hurry, waiting and duration costs.
  general,  ///< Also several windows, jumps, gaps, single points and tolls.
};

struct Shape {
  int stops = 4;
  CostKind costs = CostKind::general;
  /// Several depots and vehicle types, open routes, loads, skills, optional stops, missing roads.
  bool fleet = false;
  /// Matrices in which every breakpoint is a whole number; otherwise coordinates may be used.
  bool integral = true;
  RuleMix rules = 0;
};

/// Only inside a property.
std::shared_ptr<Problem> draw_problem(const Shape& shape);
/// Whole multiples of `unit`.
Matrix draw_matrix(std::size_t size, double unit, int longest, bool missing_roads);
/// All stops in a random order, cut into `count` routes of random vehicle types.
Routes draw_routes(const Problem& problem, int count);

/// Stops scattered over a square, with capacities and hard windows, for tests of the search itself.
std::shared_ptr<Problem> scattered_problem(int stops, unsigned seed);

}  // namespace flexvrp::testing
