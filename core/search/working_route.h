#pragma once

#include <span>
#include <vector>

#include "core/schedule/compiled_problem.h"
#include "core/schedule/tolerance.h"
#include "core/search/tally.h"

namespace flexvrp {

/// A route under change, as flat columns by position. Position 0 is the departure and last() the
/// return. The columns hold the relaxation, and are always current.
class WorkingRoute {
 public:
  enum Column : std::uint8_t {
    x,
    y,
    distance,  ///< Of the leg that leaves the position; 0 if there is no road.
    drive,     ///< Of that leg, relaxed.
    ready,     ///< With warp_before, the Warp of the head that ends here.
    warp_before,
    latest,  ///< With warp_after, the Warp of the tail that starts here.
    warp_after,
    column_count,
  };
  /// Vector code may read this many positions past last().
  static constexpr int padding = 16;

  /// Becomes an empty route of this vehicle type.
  void reset(const CompiledProblem& problem, int vehicle);
  /// Replaces the stops at positions [from, to) with others, which must not be this route's
  /// storage.
  void splice(const CompiledProblem& problem, int from, int to, std::span<const Node> stops);
  /// As assignment, but copies only the positions in use.
  void copy_from(const WorkingRoute& other);
  /// Sums the totals afresh, so that rounding errors do not build up.
  void recount(const CompiledProblem& problem);

  [[nodiscard]] int vehicle() const { return vehicle_; }
  [[nodiscard]] int last() const { return last_; }
  [[nodiscard]] int stop_count() const { return last_ - 1; }
  [[nodiscard]] bool empty() const { return last_ == 1; }
  [[nodiscard]] Node node(int position) const { return nodes_[position]; }
  [[nodiscard]] const Node* nodes() const { return nodes_.data(); }
  [[nodiscard]] std::span<const Node> stops(int from, int to) const {
    return {nodes_.data() + from, nodes_.data() + to};
  }
  [[nodiscard]] std::span<const Node> stops() const { return stops(1, last_); }
  [[nodiscard]] int position_of(Node stop) const;

  [[nodiscard]] const double* column(Column which) const {
    return columns_.data() + (static_cast<std::ptrdiff_t>(which) * stride_);
  }
  [[nodiscard]] Warp head(int position) const {
    return {column(ready)[position], column(warp_before)[position]};
  }
  [[nodiscard]] Warp tail(int position) const {
    return {column(latest)[position], column(warp_after)[position]};
  }
  [[nodiscard]] double warp() const { return column(warp_before)[last_]; }

  [[nodiscard]] double length() const { return length_; }
  /// The sum of the relaxed gaps.
  [[nodiscard]] double busy() const { return busy_; }
  [[nodiscard]] std::span<const double> load() const { return load_; }
  [[nodiscard]] int missing_roads() const { return missing_roads_; }
  [[nodiscard]] bool lacks_road(const CompiledProblem& problem, int leg) const {
    return missing_roads_ > 0 && !problem.network.road(nodes_[leg], nodes_[leg + 1]).exists();
  }

  /// Set by the Evaluator.
  Tally tally;

 private:
  double* writable(Column which) {
    return columns_.data() + (static_cast<std::ptrdiff_t>(which) * stride_);
  }
  void reserve(int positions);
  void count_stops(const CompiledProblem& problem, int from, int to, double sign);
  void write_positions(const CompiledProblem& problem, int from, int to);
  void spread_forward(const CompiledProblem& problem, int from, int changed_until);
  void spread_backward(const CompiledProblem& problem, int from, int changed_from);

  int vehicle_ = 0;
  int last_ = 0;
  int stride_ = 0;
  int missing_roads_ = 0;
  double length_ = 0;
  double busy_ = 0;
  std::vector<Node> nodes_;
  std::vector<double> columns_;
  std::vector<double> load_;
};

/// The load above capacity, summed over dimensions, of two loads together.
[[nodiscard]] inline double excess_load(std::span<const double> load, const double* more,
                                        const CompiledVehicle& vehicle) {
  double excess = 0;
  for (std::size_t dimension = 0; dimension < load.size(); ++dimension) {
    const double above = load[dimension] + more[dimension] - vehicle.capacity[dimension];
    excess += above > tolerance ? above : 0;
  }
  return excess;
}

}  // namespace flexvrp
