#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "core/model/geometry.h"
#include "core/model/problem.h"
#include "core/schedule/rough_matrix.h"

namespace flexvrp {

/// A place's index as a plain integer, for arrays and vector code; or Network::open_end().
using Node = std::int32_t;

struct Road {
  double distance = 0;
  double drive = 0;

  [[nodiscard]] bool exists() const { return distance + drive < infinity; }
};

struct RoughPoint {
  float x = 0;
  float y = 0;
};

/// Distances and drives for the search. Coordinates need no matrix.
class Network {
 public:
  explicit Network(const Problem& problem);

  /// Where an open route ends: no distance from anywhere.
  [[nodiscard]] Node open_end() const { return size_; }

  [[nodiscard, gnu::always_inline]] Road road(Node from, Node to) const {
    if (to == size_) return {};
    if (!has_matrix()) {
      const double distance =
          on_sphere() ? arc(from, to) : rounding_(straight_line(points_[from], points_[to]));
      return {distance, distance * drive_per_distance_};
    }
    const std::ptrdiff_t entry = (static_cast<std::ptrdiff_t>(from) * size_) + to;
    return {distances_[entry],
            times_ != nullptr ? times_[entry] : distances_[entry] * drive_per_distance_};
  }

  [[nodiscard]] bool has_matrix() const { return distances_ != nullptr; }
  [[nodiscard]] bool on_sphere() const { return !directions_.empty(); }
  [[nodiscard]] double drive_per_distance() const { return drive_per_distance_; }
  [[nodiscard]] RoundingRule rounding() const { return rounding_; }
  /// The position in the plane. For the sphere it is a projection that lengthens no distance.
  [[nodiscard]] Point point(Node node) const { return points_[node]; }

  // In single precision, for the insertion scan.
  [[nodiscard]] RoughPoint rough_point(Node node) const { return rough_points_[node]; }
  [[nodiscard]] RoughRow rough_distances(Node node) const { return rough_distances_.row(node); }
  [[nodiscard]] RoughRow rough_times(Node node) const { return rough_times_.row(node); }

 private:
  [[nodiscard]] double arc(Node from, Node to) const;
  void use_matrices(const Problem& problem);
  void project_from_sphere();

  Node size_;
  double drive_per_distance_;
  RoundingRule rounding_;
  std::vector<Point> points_;
  std::vector<RoughPoint> rough_points_;
  std::vector<std::array<double, 3>> directions_;
  Matrix distance_matrix_;
  Matrix time_matrix_;
  const double* distances_ = nullptr;  ///< Their entries, or null.
  const double* times_ = nullptr;
  RoughMatrix rough_distances_;
  RoughMatrix rough_times_;
};

}  // namespace flexvrp
