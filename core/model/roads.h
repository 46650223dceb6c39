#pragma once

#include "core/model/problem.h"

namespace flexvrp {

/// Distances and drives as one vehicle meets them. The problem must outlive it.
class Roads {
 public:
  /// Those of a profile, or without one of `travel` itself.
  explicit Roads(const Problem& problem, std::optional<ProfileIndex> profile = std::nullopt);
  Roads(const Problem& problem, const Vehicle& vehicle);

  /// Infinite where there is no road.
  [[nodiscard]] double distance(PlaceIndex from, PlaceIndex to) const;
  /// The nominal driving time; infinite where there is no road.
  [[nodiscard]] double drive(PlaceIndex from, PlaceIndex to) const;
  /// The drive over a distance, where there is no time matrix.
  [[nodiscard]] double drive_over(double distance) const;

  /// They have the same row, or without a matrix the same position.
  [[nodiscard]] bool is_one_place(PlaceIndex one, PlaceIndex other) const;

  /// The setup at a place on coming from another.
  [[nodiscard]] double setup(PlaceIndex from, PlaceIndex to) const;

  [[nodiscard]] const Matrix& distances() const { return *distances_; }
  [[nodiscard]] const Matrix& times() const { return *times_; }
  [[nodiscard]] bool has_matrix() const { return !distances_->empty() || !times_->empty(); }

 private:
  const Problem* problem_;
  const Matrix* distances_;
  const Matrix* times_;
  double speed_;
  double speed_factor_ = 1;
};

}  // namespace flexvrp
