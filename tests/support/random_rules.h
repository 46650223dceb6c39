#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "core/model/problem.h"

namespace flexvrp::testing {

/// A set of the rules that a random problem may have on top of its Shape, a bit for each.
using RuleMix = std::uint32_t;

[[nodiscard]] RuleMix all_rules();
/// From names with spaces between them, such as "breaks reloads".
[[nodiscard]] RuleMix rules_named(const std::string& names);
[[nodiscard]] std::string names_of(RuleMix mix);
[[nodiscard]] RuleMix rules_of_the_day();
[[nodiscard]] RuleMix rules_of_goods();

/// Only inside a property. The rules of goods need a problem with a fleet.
void draw_rules(RuleMix mix, Problem& problem);

}  // namespace flexvrp::testing
