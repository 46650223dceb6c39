#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/model/geometry.h"
#include "core/model/problem.h"
#include "core/schedule/terms/float_matrix.h"
#include "core/schedule/terms/nodes.h"

namespace flexvrp {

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
  /// The roads of a profile, or without one of `travel` itself.
  Network(const Problem& problem, const Nodes& nodes,
          std::optional<ProfileIndex> profile = std::nullopt);

  /// The same roads at another speed. If it `needs_every_time`, a leg that has a cost function of
  /// its own but no driving time is closed.
  [[nodiscard]] Network at_speed(double factor, bool needs_every_time) const;
  /// `times` has one for each node, which a leg to it from another place takes after its drive.
  void set_lead_ins(std::shared_ptr<const std::vector<double>> times) {
    lead_ins_ = std::move(times);
  }

  /// Where an open route ends: no distance from anywhere.
  [[nodiscard]] Node open_end() const { return size_; }

  /// Its drive is all the time from the end of one service to the next, so with the lead-in.
  [[nodiscard, gnu::always_inline]] Road road(Node from, Node to) const {
    Road whole = driven(from, to);
    if (lead_ins_ != nullptr) [[unlikely]] {
      whole.drive += lead_in(from, to);
    }
    return whole;
  }

  [[nodiscard]] double lead_in(Node from, Node to) const {
    return lead_ins_ == nullptr || is_one_place(from, to) ? 0 : (*lead_ins_)[to];
  }

  /// Nodes are one place if they have the same row, or without a matrix the same position.
  [[nodiscard]] bool is_one_place(Node from, Node to) const {
    return rows_[from] == rows_[to] || (!has_matrix() && position(from) == position(to));
  }
  [[nodiscard]] std::pair<double, double> position(Node node) const {
    return tables_->positions[node];
  }

  /// Without the lead-in.
  [[nodiscard, gnu::always_inline]] Road driven(Node from, Node to) const {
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
    std::vector<std::pair<double, double>> positions;  ///< As given. Empty with a matrix.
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
  bool is_plane_ = true;  ///< Distances are straight lines between the points, and no more.
  bool needs_every_time_ = false;
  double drive_per_unit_ = 1;
  RoundingRule rounding_;
  std::ptrdiff_t width_ = 0;
  const Point* points_ = nullptr;
  const FloatPoint* float_points_ = nullptr;
  const std::int32_t* rows_ = nullptr;
  const double* distances_ = nullptr;  ///< The matrices' entries, or null.
  const double* times_ = nullptr;
  std::shared_ptr<const std::vector<double>> lead_ins_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace flexvrp
