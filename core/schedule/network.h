#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/model/geometry.h"
#include "core/model/problem.h"
#include "core/schedule/float_matrix.h"

namespace flexvrp {

/// A place's index as a plain integer, for arrays and vector code; or Network::open_end(); or past
/// that a dock, which stands for a reload at a depot.
using Node = std::int32_t;

struct Road {
  double distance = 0;
  double drive = 0;

  [[nodiscard]] bool exists() const { return distance + drive < infinity; }
};

/// With a matrix, `x` holds the bits of the node's row.
struct FloatPoint {
  float x = 0;
  float y = 0;
};

/// Distances and drives for the search, as some vehicles meet them. Coordinates need no matrix.
/// Copies share their tables.
class Network {
 public:
  Network() = default;
  /// The roads of a profile, or without one of `travel` itself. `docks` has each dock's depot.
  explicit Network(const Problem& problem, std::optional<ProfileIndex> profile = std::nullopt,
                   std::span<const DepotIndex> docks = {});

  /// The same roads at a vehicle's speed.
  [[nodiscard]] Network driven_by(const Vehicle& vehicle) const;

  /// Where an open route ends: no distance from anywhere.
  [[nodiscard]] Node open_end() const { return size_; }

  [[nodiscard, gnu::always_inline]] Road road(Node from, Node to) const {
    if (to == size_) return {};
    if (!has_matrix()) {
      const double distance = is_plane_ ? rounding_(straight_line(points_[from], points_[to]))
                                        : distance_off_plane(from, to);
      return {distance, distance * drive_per_unit_};
    }
    if (rows_[from] == rows_[to]) return {};
    const std::ptrdiff_t entry = (rows_[from] * width_) + rows_[to];
    if (times_ == nullptr) return {distances_[entry], distances_[entry] * drive_per_unit_};
    const bool is_free = times_[entry] == infinity && needs_no_time(from, to);
    return {distances_[entry], is_free ? 0 : times_[entry] * drive_per_unit_};
  }

  [[nodiscard]] bool has_matrix() const { return distances_ != nullptr; }
  /// The drive for a unit of the time matrix, or without one for a unit of distance.
  [[nodiscard]] double drive_per_unit() const { return drive_per_unit_; }
  [[nodiscard]] RoundingRule rounding() const { return rounding_; }
  /// The position in the plane. For the sphere it is a projection that lengthens no distance.
  [[nodiscard]] Point point(Node node) const { return points_[node]; }
  /// How far the points may lie that are no distance from this one, since they share its place.
  [[nodiscard]] double spread(Node node) const {
    return tables_->spreads.empty() ? 0 : tables_->spreads[node];
  }
  [[nodiscard]] std::int32_t row(Node node) const { return rows_[node]; }

  // In single precision, for the insertion scan.
  [[nodiscard]] FloatPoint float_point(Node node) const { return float_points_[node]; }
  [[nodiscard]] FloatRow float_distances(Node node) const {
    return tables_->float_distances.row(rows_[node]);
  }
  [[nodiscard]] FloatRow float_times(Node node) const {
    return tables_->float_times.row(rows_[node]);
  }

 private:
  struct Tables {
    // By node.
    std::vector<PlaceIndex> places;
    std::vector<std::int32_t> rows;
    std::vector<Point> points;
    std::vector<FloatPoint> float_points;
    std::vector<std::array<double, 3>> directions;  ///< Empty in the plane.
    std::vector<double> spreads;                    ///< Empty if each place is one point.

    Matrix distances;
    Matrix times;
    FloatMatrix float_distances;
    FloatMatrix float_times;
    /// In order: the legs that have a cost function of their own, and so need no driving time.
    std::vector<std::pair<PlaceIndex, PlaceIndex>> untimed_legs;

    void use_matrices(const Problem& problem, const Matrix& distance, const Matrix& time);
    void use_positions(const Problem& problem);
    void project_from_sphere();
    void measure_spreads();
  };

  [[nodiscard, gnu::pure]] double distance_off_plane(Node from, Node to) const;
  [[nodiscard, gnu::pure]] bool needs_no_time(Node from, Node to) const;

  Node size_ = 0;
  bool is_plane_ = true;         ///< Distances are straight lines between the points, and no more.
  bool sums_its_drive_ = false;  ///< So a leg without a driving time is closed to it.
  double drive_per_unit_ = 1;
  RoundingRule rounding_;
  std::ptrdiff_t width_ = 0;
  const Point* points_ = nullptr;
  const FloatPoint* float_points_ = nullptr;
  const std::int32_t* rows_ = nullptr;
  const double* distances_ = nullptr;  ///< The matrices' entries, or null.
  const double* times_ = nullptr;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace flexvrp
