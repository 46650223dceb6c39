#include "core/model/roads.h"

#include "core/model/geometry.h"

namespace flexvrp {

Roads::Roads(const Problem& problem, std::optional<ProfileIndex> profile)
    : problem_(&problem),
      distances_(&problem.travel.distance),
      times_(&problem.travel.time),
      speed_(problem.travel.speed) {
  if (!profile) return;
  const Profile& own = problem.travel.profiles[profile->value];
  distances_ = &own.distance;
  times_ = &own.time;
  speed_ = own.speed;
}

Roads::Roads(const Problem& problem, const Vehicle& vehicle) : Roads(problem, vehicle.profile) {
  speed_factor_ = vehicle.speed_factor;
}

double Roads::distance(PlaceIndex from, PlaceIndex to) const {
  const std::uint32_t row = problem_->row(from);
  const std::uint32_t column = problem_->row(to);
  if (row == column) return 0;
  if (has_matrix()) return (distances_->empty() ? *times_ : *distances_)(row, column);
  const Point here = problem_->position(from).value_or(Point{});
  const Point there = problem_->position(to).value_or(Point{});
  if (problem_->travel.geometry == Geometry::sphere) return great_circle_km(here, there);
  return RoundingRule(problem_->travel.rounding)(straight_line(here, there));
}

double Roads::drive(PlaceIndex from, PlaceIndex to) const {
  if (times_->empty()) return drive_over(distance(from, to));
  const std::uint32_t row = problem_->row(from);
  const std::uint32_t column = problem_->row(to);
  return row == column ? 0 : (*times_)(row, column) / speed_factor_;
}

bool Roads::is_one_place(PlaceIndex one, PlaceIndex other) const {
  if (problem_->row(one) == problem_->row(other)) return true;
  const Point here = problem_->position(one).value_or(Point{});
  const Point there = problem_->position(other).value_or(Point{});
  return !has_matrix() && here.x == there.x && here.y == there.y;
}

double Roads::setup(PlaceIndex from, PlaceIndex to) const {
  const Stop* stop = problem_->stop_at(to);
  return stop != nullptr && !is_one_place(from, to) ? stop->setup : 0;
}

double Roads::drive_over(double distance) const {
  constexpr double minutes_per_hour = 60;
  const bool speed_is_kmh = problem_->travel.geometry == Geometry::sphere && distances_->empty();
  return (speed_is_kmh ? minutes_per_hour : 1) * distance / speed_ / speed_factor_;
}

}  // namespace flexvrp
