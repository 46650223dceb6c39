// Small problems whose numbers can be worked out by hand.
#pragma once

#include <string>
#include <vector>

#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp::testing {

/// One van at the hub, and stops s1, s2... every 10 along a line.
Problem line(int stops);
/// The first vehicle's route through the stops with these numbers, where 0 is a reload at the hub.
Route through(const std::vector<int>& numbers);
/// Validates the problem, and evaluates one route through all stops.
Plan in_order(const Problem& problem);
/// A line "rule: message" for each violation.
std::string messages(const Plan& plan);

}  // namespace flexvrp::testing
