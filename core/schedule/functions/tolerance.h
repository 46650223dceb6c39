#pragma once

namespace flexvrp {

/// Times, loads and distances this close count as equal, so that rounding breaks no hard rule.
inline constexpr double tolerance = 1e-7;

/// Costs and slopes this close count as equal when pieces are merged.
inline constexpr double cost_tolerance = tolerance / 100;

}  // namespace flexvrp
