#include "core/model/geometry.h"

#include <algorithm>
#include <numbers>

namespace flexvrp {

double radians(double degrees) {
  return degrees * (std::numbers::pi / 180);
}

double great_circle_km(Point from, Point to) {
  const double north = std::sin(radians(to.y - from.y) / 2);
  const double east = std::sin(radians(to.x - from.x) / 2);
  const double haversine =
      (north * north) + (std::cos(radians(from.y)) * std::cos(radians(to.y)) * east * east);
  return 2 * earth_radius_km * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

}  // namespace flexvrp
