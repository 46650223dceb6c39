// One problem under other rules of time. Capacity is hard in all of them, so that only time
// differs.
#pragma once

#include <optional>

#include "core/model/problem.h"

namespace flexvrp::cli {

/// No lateness, earliness, hurry or toll. A cost function allows only its cheapest times.
[[nodiscard]] Problem with_everything_hard(Problem problem);

/// A time unit outside any window or shift, or saved by hurry, costs `price`. Tolls keep their own.
/// `hurry` is the share of a leg that can be saved; by default the problem's tiers say, and a
/// problem without any gets the paper's tenth.
[[nodiscard]] Problem with_flexibility_at(Problem problem, double price,
                                          std::optional<double> hurry);

/// Whether the problem prices any flexibility itself.
[[nodiscard]] bool has_own_prices(const Problem& problem);

}  // namespace flexvrp::cli
