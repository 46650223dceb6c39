#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "core/model/geometry.h"
#include "core/model/problem.h"

namespace flexvrp {

/// A place's index as a plain integer, for arrays and vector code; or Network::open_end().
using Node = std::int32_t;

struct Road {
  double distance = 0;
  double drive = 0;

  [[nodiscard]] bool exists() const { return distance + drive < infinity; }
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
    const double distance = distances_from(from)[to];
    return {distance, has_times() ? times_from(from)[to] : distance * drive_per_distance_};
  }

  [[nodiscard]] bool has_matrix() const { return distances_.out != nullptr; }
  [[nodiscard]] bool has_times() const { return times_.out != nullptr; }
  [[nodiscard]] bool on_sphere() const { return !directions_.empty(); }
  [[nodiscard]] double drive_per_distance() const { return drive_per_distance_; }
  [[nodiscard]] RoundingRule rounding() const { return rounding_; }
  /// The position in the plane. For the sphere it is a projection that lengthens no distance.
  [[nodiscard]] Point point(Node node) const { return points_[node]; }

  [[nodiscard]] const double* distances_from(Node node) const { return row(distances_.out, node); }
  [[nodiscard]] const double* distances_to(Node node) const { return row(distances_.in, node); }
  [[nodiscard]] const double* times_from(Node node) const { return row(times_.out, node); }
  [[nodiscard]] const double* times_to(Node node) const { return row(times_.in, node); }

 private:
  /// A matrix and its transpose, so that both directions read as rows.
  struct TwoWayMatrix {
    TwoWayMatrix() = default;
    explicit TwoWayMatrix(Matrix matrix);

    Matrix forward;
    Matrix transposed;
    const double* out = nullptr;
    const double* in = nullptr;
  };

  [[nodiscard]] const double* row(const double* entries, Node node) const {
    return entries + (static_cast<std::ptrdiff_t>(node) * size_);
  }
  [[nodiscard]] double arc(Node from, Node to) const;
  void project_from_sphere();

  Node size_;
  double drive_per_distance_;
  RoundingRule rounding_;
  std::vector<Point> points_;
  std::vector<std::array<double, 3>> directions_;
  TwoWayMatrix distances_;
  TwoWayMatrix times_;
};

}  // namespace flexvrp
