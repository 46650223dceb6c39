#include "core/schedule/functions/leeway.h"

#include <algorithm>
#include <cmath>

namespace flexvrp {

double leeway_at(double number, double steps) {
  if (number <= large_number || number == infinity) return 0;
  // Whole numbers are exact, so to be one above a limit is never rounding.
  constexpr double most = 0.5;
  return std::min(most, steps * (std::nextafter(number, infinity) - number));
}

double TimeLeeway::at(double time) const {
  return leeway_at(std::max(time, origin), steps);
}

Piecewise TimeLeeway::operator()(Piecewise function) const {
  bool overlaps = false;
  for (std::size_t each = 0; each < function.size(); ++each) {
    Segment& segment = function[each];
    const double more = at(origin + segment.to);
    if (more == 0) continue;
    if (each + 1 < function.size() && function[each + 1].from <= segment.to + more) {
      const Segment& next = function[each + 1];
      const double blur =
          cost_tolerance + (more * (std::abs(segment.slope) + std::abs(next.slope)));
      if (next.at(next.from) - segment.at(segment.to) <= blur) continue;
      overlaps = true;
    }
    segment.to += more;
  }
  return overlaps ? lower_envelope(function) : function;
}

}  // namespace flexvrp
