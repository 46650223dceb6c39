#include "core/schedule/terms/network.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "core/model/roads.h"

namespace flexvrp {
namespace {

using Vector = std::array<double, 3>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

Network::Network(const Problem& problem, const Nodes& nodes, std::optional<ProfileIndex> profile)
    : size_(nodes.open_end) {
  const auto tables = std::make_shared<Tables>();
  for (std::size_t node = 0; node < nodes.node_count(); ++node) {
    tables->places.push_back(nodes.place(static_cast<Node>(node)));
  }
  for (const PlaceIndex place : tables->places) {
    tables->rows.push_back(static_cast<std::int32_t>(problem.row(place)));
  }
  tables->points.resize(tables->places.size());
  tables->float_points.resize(tables->places.size());

  const Roads roads(problem, profile);
  if (roads.times().empty()) drive_per_unit_ = roads.drive_over(1);
  if (roads.has_matrix()) {
    tables->use_matrices(problem, roads.distances(), roads.times());
    width_ = static_cast<std::ptrdiff_t>(tables->distances.size());
    distances_ = tables->distances.entries().data();
    times_ = tables->times.entries().data();
  } else {
    tables->use_positions(problem);
    if (tables->directions.empty()) rounding_ = RoundingRule(problem.travel.rounding);
    is_plane_ = tables->directions.empty() && tables->spreads.empty();
  }
  points_ = tables->points.data();
  float_points_ = tables->float_points.data();
  rows_ = tables->rows.data();
  tables_ = tables;
}

Network Network::at_speed(double factor, bool needs_every_time) const {
  Network view = *this;
  view.drive_per_unit_ /= factor;
  view.needs_every_time_ = needs_every_time;
  return view;
}

double Network::distance_off_plane(Node from, Node to) const {
  if (rows_[from] == rows_[to]) return 0;
  if (tables_->directions.empty()) return rounding_(straight_line(points_[from], points_[to]));
  const Vector& a = tables_->directions[from];
  const Vector& b = tables_->directions[to];
  const Vector chord{a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  return 2 * earth_radius_km * std::asin(std::min(1.0, std::sqrt(dot(chord, chord)) / 2));
}

bool Network::needs_no_time(Node from, Node to) const {
  return !needs_every_time_ &&
         std::ranges::binary_search(tables_->untimed_legs,
                                    std::pair(tables_->places[from], tables_->places[to]));
}

void Network::Tables::use_matrices(const Problem& problem, const Matrix& distance,
                                   const Matrix& time) {
  distances = distance.empty() ? time : distance;
  if (!distance.empty()) times = time;
  float_distances = FloatMatrix(distances);
  float_times = FloatMatrix(times);
  for (const LegCost& leg : problem.travel.legs) {
    const std::uint32_t from = problem.row(leg.from);
    const std::uint32_t to = problem.row(leg.to);
    if (times.empty() || times(from, to) < infinity) continue;
    untimed_legs.emplace_back(leg.from, leg.to);
    float_times.clear(from, to);
  }
  std::ranges::sort(untimed_legs);
  rows[problem.place_count()] = static_cast<std::int32_t>(distances.size());
  for (std::size_t node = 0; node < rows.size(); ++node) {
    float_points[node].x = std::bit_cast<float>(rows[node]);
  }
}

void Network::Tables::use_positions(const Problem& problem) {
  for (std::size_t node = 0; node < places.size(); ++node) {
    points[node] = problem.position(places[node]).value_or(Point{});
    positions.emplace_back(points[node].x, points[node].y);
  }
  if (problem.travel.geometry == Geometry::sphere) project_from_sphere();
  if (problem.names_rows()) measure_spreads();
  // Measured from the first depot, large coordinates keep their precision.
  for (std::size_t node = 0; node < places.size(); ++node) {
    float_points[node] = {static_cast<float>(points[node].x - points.front().x),
                          static_cast<float>(points[node].y - points.front().y)};
  }
}

void Network::Tables::project_from_sphere() {
  // Straight down onto the plane that touches the first depot.
  const double lon = radians(points.front().x);
  const double lat = radians(points.front().y);
  const Vector east{-std::sin(lon), std::cos(lon), 0};
  const Vector north{-std::sin(lat) * std::cos(lon), -std::sin(lat) * std::sin(lon), std::cos(lat)};
  for (Point& point : points) {
    const double ring = std::cos(radians(point.y));
    const Vector direction{ring * std::cos(radians(point.x)), ring * std::sin(radians(point.x)),
                           std::sin(radians(point.y))};
    directions.push_back(direction);
    point = {earth_radius_km * dot(direction, east), earth_radius_km * dot(direction, north)};
  }
}

void Network::Tables::measure_spreads() {
  struct Site {
    Point first;
    double radius = 0;
  };
  std::unordered_map<std::int32_t, Site> sites;
  for (std::size_t node = 0; node < rows.size(); ++node) {
    Site& site = sites.try_emplace(rows[node], Site{points[node]}).first->second;
    site.radius = std::max(site.radius, straight_line(site.first, points[node]));
  }
  for (const std::int32_t row : rows) spreads.push_back(2 * sites[row].radius);
  if (std::ranges::max(spreads) == 0) spreads.clear();
}

}  // namespace flexvrp
