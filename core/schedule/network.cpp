#include "core/schedule/network.h"

#include <numeric>

namespace flexvrp {
namespace {

using Vector = std::array<double, 3>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Visits the pairs of a square in tiles, so that rows and columns both stay in the cache.
template <class Visitor>
bool all_pairs(std::size_t size, Visitor holds) {
  constexpr std::size_t tile = 32;
  for (std::size_t top = 0; top < size; top += tile) {
    for (std::size_t left = 0; left < size; left += tile) {
      for (std::size_t row = top; row < std::min(size, top + tile); ++row) {
        for (std::size_t column = left; column < std::min(size, left + tile); ++column) {
          if (!holds(row, column)) return false;
        }
      }
    }
  }
  return true;
}

Matrix transpose(const Matrix& matrix) {
  const std::size_t size = matrix.size();
  if (all_pairs(size, [&](std::size_t a, std::size_t b) { return matrix(a, b) == matrix(b, a); })) {
    return matrix;
  }
  std::vector<double> entries(size * size);
  all_pairs(size, [&](std::size_t a, std::size_t b) {
    entries[(a * size) + b] = matrix(b, a);
    return true;
  });
  return {size, std::move(entries)};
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

Network::TwoWayMatrix::TwoWayMatrix(Matrix matrix)
    : forward(std::move(matrix)),
      transposed(transpose(forward)),
      out(forward.entries().data()),
      in(transposed.entries().data()) {}

Network::Network(const Problem& problem)
    : size_(static_cast<Node>(problem.place_count())),
      drive_per_distance_(problem.drive_over(1)),
      points_(problem.place_count() + 1) {
  const Travel& travel = problem.travel;
  if (!travel.distance.empty()) {
    distances_ = TwoWayMatrix(travel.distance);
    if (!travel.time.empty()) times_ = TwoWayMatrix(times_with_own_legs(problem));
    return;
  }
  if (!travel.time.empty()) {
    distances_ = TwoWayMatrix(travel.time);
    drive_per_distance_ = 1;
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
