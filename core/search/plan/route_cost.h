#pragma once

#include "core/model/cost_function.h"

namespace flexvrp {

/// What a route or a plan costs and breaks, before the search's prices.
struct RouteCost {
  double base = 0;  ///< Fixed and distance costs, and sure wages; with hard windows, all pay.
  double timing =
      0;  ///< All other timing cost; with single hard windows, all that is late or too long.
  double excess = 0;   ///< Load above capacity.
  int late = 0;        ///< Routes with any `timing`.
  int overloaded = 0;  ///< Routes with any `excess`.
  int violations =
      0;  ///< Broken rules that have no price: roads, distance limits, forbidden times.
  // Of one route, and no part of sums. They only sharpen the bounds for inserting into it.
  float duration = 0;   ///< With single hard windows, the least.
  float surcharge = 0;  ///< Otherwise, the part of `timing` that the stored functions do not know.
  float bias = 0;       ///< By how much its last exact `timing` was above the guess.
  double amount = 0;    ///< See Levelling.

  [[nodiscard]] bool is_clean() const { return late + overloaded + violations == 0; }

  RouteCost& operator+=(const RouteCost& other) { return add(other, 1); }
  RouteCost& operator-=(const RouteCost& other) { return add(other, -1); }
  friend RouteCost operator-(RouteCost left, const RouteCost& right) { return left -= right; }

 private:
  RouteCost& add(const RouteCost& other, int sign) {
    base += sign * other.base;
    timing += sign * other.timing;
    excess += sign * other.excess;
    late += sign * other.late;
    overloaded += sign * other.overloaded;
    violations += sign * other.violations;
    return *this;
  }
};

/// What the search charges for timing and excess load. It may put a finite price on a hard rule to
/// pass through plans that break it; an infinite price forbids them.
struct Prices {
  double timing = 1;
  double excess = infinity;
  double skip = 1;  ///< A factor on the optional stops' skip costs.
  double fixed_cost_factor =
      0;  ///< The share by which a change is judged as if fixed costs were higher.

  /// The routes' faults that these prices forbid.
  [[nodiscard]] int faults(const RouteCost& costs) const {
    return costs.violations + (timing == infinity ? costs.late : 0) +
           (excess == infinity ? costs.overloaded : 0);
  }
  /// Everything else.
  [[nodiscard]] double cost(const RouteCost& costs) const { return costs.base + penalty(costs); }
  /// The part of that cost which is for timing and excess load.
  [[nodiscard]] double penalty(const RouteCost& costs) const {
    return (timing < infinity ? timing * costs.timing : 0) +
           (excess < infinity ? excess * costs.excess : 0);
  }
};

}  // namespace flexvrp
