#pragma once

#include <cmath>
#include <cstdint>

#include "core/model/problem.h"

namespace flexvrp {

inline constexpr double earth_radius_km = 6371;

/// A rounding rule as arithmetic: floor(distance * scale + offset) / scale. Scale 0 is no rounding.
struct RoundingRule {
  double scale = 0;
  double offset = 0;

  constexpr RoundingRule() = default;
  constexpr explicit RoundingRule(Rounding rounding) {
    if (rounding == Rounding::dimacs) {
      scale = 10;
      offset = 1e-9;  // Keeps an exact tenth from falling to the one below.
    } else if (rounding == Rounding::nearest) {
      scale = 1;
      offset = 0.5;
    }
  }

  [[nodiscard]] double operator()(double distance) const {
    if (scale == 0) return distance;
    // The cast is floor for these non-negative values, and far quicker on baseline x86-64.
    return static_cast<double>(static_cast<std::int64_t>((distance * scale) + offset)) / scale;
  }
};

[[nodiscard]] inline double straight_line(Point from, Point to) {
  const double across = from.x - to.x;
  const double up = from.y - to.y;
  return std::sqrt((across * across) + (up * up));
}

[[nodiscard]] double radians(double degrees);
[[nodiscard]] double great_circle_km(Point from, Point to);

}  // namespace flexvrp
