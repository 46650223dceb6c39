#include "core/schedule/network.h"

#include <numeric>

namespace flexvrp {
namespace {

using Vector = std::array<double, 3>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// A leg with a cost function of its own needs no driving time, so a missing one must not bar it.
Matrix times_with_own_legs(const Problem& problem) {
  const Matrix& times = problem.travel.time;
  std::vector<double> entries;
  for (const LegCost& leg : problem.travel.legs) {
    if (times(leg.from.value, leg.to.value) < infinity) continue;
    if (entries.empty()) entries.assign(times.entries().begin(), times.entries().end());
    entries[(leg.from.value * times.size()) + leg.to.value] = 0;
  }
  return entries.empty() ? times : Matrix(times.size(), std::move(entries));
}

}  // namespace

Network::Network(const Problem& problem)
    : size_(static_cast<Node>(problem.place_count())),
      drive_per_distance_(problem.drive_over(1)),
      points_(problem.place_count() + 1),
      rough_points_(points_.size()) {
  const Travel& travel = problem.travel;
  if (!travel.distance.empty() || !travel.time.empty()) {
    use_matrices(problem);
    return;
  }
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    points_[place] = problem.position(PlaceIndex(place)).value_or(Point{});
  }
  if (travel.geometry == Geometry::sphere) {
    project_from_sphere();
  } else {
    rounding_ = RoundingRule(travel.rounding);
  }
  // Measured from the first depot, large coordinates keep their precision.
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    rough_points_[place] = {static_cast<float>(points_[place].x - points_.front().x),
                            static_cast<float>(points_[place].y - points_.front().y)};
  }
}

void Network::use_matrices(const Problem& problem) {
  const Travel& travel = problem.travel;
  if (travel.distance.empty()) {
    distance_matrix_ = travel.time;
    drive_per_distance_ = 1;
  } else {
    distance_matrix_ = travel.distance;
    if (!travel.time.empty()) time_matrix_ = times_with_own_legs(problem);
  }
  distances_ = distance_matrix_.entries().data();
  times_ = time_matrix_.entries().data();
  rough_distances_ = RoughMatrix(distance_matrix_);
  rough_times_ = RoughMatrix(time_matrix_);
}

double Network::arc(Node from, Node to) const {
  const Vector& a = directions_[from];
  const Vector& b = directions_[to];
  const Vector chord{a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  return 2 * earth_radius_km * std::asin(std::min(1.0, std::sqrt(dot(chord, chord)) / 2));
}

void Network::project_from_sphere() {
  // Straight down onto the plane that touches the first depot.
  const double lon = radians(points_.front().x);
  const double lat = radians(points_.front().y);
  const Vector east{-std::sin(lon), std::cos(lon), 0};
  const Vector north{-std::sin(lat) * std::cos(lon), -std::sin(lat) * std::sin(lon), std::cos(lat)};
  for (Point& point : points_) {
    const double ring = std::cos(radians(point.y));
    const Vector direction{ring * std::cos(radians(point.x)), ring * std::sin(radians(point.x)),
                           std::sin(radians(point.y))};
    directions_.push_back(direction);
    point = {earth_radius_km * dot(direction, east), earth_radius_km * dot(direction, north)};
  }
}

}  // namespace flexvrp
