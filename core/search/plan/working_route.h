#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/schedule/functions/tolerance.h"
#include "core/search/compiled_problem.h"
#include "core/search/plan/route_cost.h"

namespace flexvrp {

/// A stop, with the two roads that would replace one leg. Their drives are relaxed, and a missing
/// road has length 0.
struct Detour {
  Node stop = 0;
  Road in;
  Road out;
  int missing_roads = 0;
};

/// A distance, and a sum of relaxed gaps.
struct Effort {
  double length = 0;
  double busy = 0;
};

/// A route under change. Position 0 is the departure and last() the return; its "stops" are all
/// nodes between them, reloads too. Every position holds the relaxation, always current: exactly,
/// and again in columns of single precision for the scan.
class WorkingRoute {
 public:
  enum Column : std::uint8_t {
    x,
    y,
    distance,  ///< Of the leg that leaves the position, a little too high.
    drive,     ///< Of that leg, without its lead-in.
    ready,     ///< The time of the head that ends here, a little too low.
    latest,    ///< The time of the tail that starts here, before its lead-in.
    column_count,
  };
  /// Vector code may read this many positions past last().
  static constexpr int padding = 16;

  /// Becomes an empty route of this vehicle type.
  void reset(const CompiledProblem& problem, int vehicle);
  /// Replaces the stops at positions [from, to) with others, which must not be this route's
  /// storage.
  void splice(const CompiledProblem& problem, int from, int to, std::span<const Node> stops);
  /// The same for a stretch of another route, whose inner legs are taken over as they are.
  void graft(const CompiledProblem& problem, int from, int to, const WorkingRoute& donor,
             int donor_from, int donor_to);
  void insert(const CompiledProblem& problem, int leg, const Detour& detour);
  /// As assignment, but copies only the positions in use.
  void copy_from(const WorkingRoute& other);
  /// Sums the totals afresh, so that rounding errors do not build up.
  void recount(const CompiledProblem& problem);

  [[nodiscard]] int vehicle() const { return vehicle_; }
  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] int last() const { return last_; }
  [[nodiscard]] int stop_count() const { return last_ - 1; }
  [[nodiscard]] bool empty() const { return last_ == 1; }
  [[nodiscard]] Node node(int position) const { return nodes_[position]; }
  [[nodiscard]] const Node* nodes() const { return nodes_.data(); }
  [[nodiscard]] RouteView view() const { return {vehicle_, stops(0, last_ + 1)}; }
  [[nodiscard]] std::span<const Node> stops(int from, int to) const {
    return {nodes_.data() + from, nodes_.data() + to};
  }
  [[nodiscard]] std::span<const Node> stops() const { return stops(1, last_); }
  [[nodiscard]] int position_of(Node stop) const;
  [[nodiscard]] int count_reloads() const;

  /// The leg that leaves a position, with its drive relaxed; of length 0 if there is no road.
  [[nodiscard]] Road leg(int position) const { return positions_[position].leg; }
  [[nodiscard]] Warp head(int position) const { return positions_[position].head; }
  [[nodiscard]] Warp tail(int position) const { return positions_[position].tail; }
  /// The part of a leg's relaxed drive that is a lead-in.
  [[nodiscard]] double lead_in(const CompiledProblem& problem, int leg) const {
    return std::min(positions_[leg].leg.drive, problem.relaxation.drive_share *
                                                   network_->lead_in(nodes_[leg], nodes_[leg + 1]));
  }
  [[nodiscard]] double warp() const { return positions_[last_].head.warp; }
  [[nodiscard]] const float* column(Column which) const {
    return columns_.data() + (static_cast<std::ptrdiff_t>(which) * stride_);
  }
  [[nodiscard, gnu::always_inline]] Detour detour(const CompiledProblem& problem, int leg,
                                                  Node stop) const {
    int missing = 0;
    const Road in = relaxed_road(problem, nodes_[leg], stop, missing);
    const Road out = relaxed_road(problem, stop, nodes_[leg + 1], missing);
    return {stop, in, out, missing};
  }
  /// What the detour adds to the route.
  [[nodiscard]] Effort effort_of(const CompiledProblem& problem, int leg,
                                 const Detour& detour) const {
    const Road replaced = positions_[leg].leg;
    return {detour.in.distance + detour.out.distance - replaced.distance,
            detour.in.drive + detour.out.drive - replaced.drive +
                problem.relaxation.places[detour.stop].service};
  }

  [[nodiscard]] double length() const { return length_; }
  /// The sum of the relaxed gaps.
  [[nodiscard]] double busy() const { return busy_; }
  [[nodiscard]] std::span<const double> load() const { return load_; }
  [[nodiscard]] int missing_roads() const { return missing_roads_; }
  [[nodiscard]] bool lacks_road(int leg) const {
    return missing_roads_ > 0 && !network_->road(nodes_[leg], nodes_[leg + 1]).exists();
  }
  /// A road as this route would hold it. One that is `missing` is counted there.
  [[nodiscard, gnu::always_inline]] Road relaxed_road(const CompiledProblem& problem, Node from,
                                                      Node to, int& missing) const {
    const Road road = network_->road(from, to);
    if (road.exists()) return {road.distance, problem.relaxation.drive_share * road.drive};
    ++missing;
    return {};
  }

  /// Set by the Evaluator.
  RouteCost costs;

 private:
  struct Position {
    Road leg;
    Warp head;
    Warp tail;
  };

  float* writable(Column which) {
    return columns_.data() + (static_cast<std::ptrdiff_t>(which) * stride_);
  }
  void reserve(int positions) {
    if (positions + padding > stride_) grow(positions);
  }
  void grow(int positions);
  void make_room(const CompiledProblem& problem, int from, int to, int stops);
  void shift(int from, int to);
  void count(const CompiledProblem& problem, int from, int to, double sign);
  void place(int position, Node node);
  void link(int leg, Road road);
  void link(const CompiledProblem& problem, int leg);
  void count_missing_roads();
  void finish_change(const CompiledProblem& problem) {
    if (problem.has_lead_ins()) [[unlikely]] {
      leave_out_lead_ins(problem);
    }
  }
  void leave_out_lead_ins(const CompiledProblem& problem);
  void spread_forward(const CompiledProblem& problem, int from);
  void spread_backward(const CompiledProblem& problem, int from);

  const Network* network_ = nullptr;
  int vehicle_ = 0;
  int last_ = 0;
  int stride_ = 0;
  int missing_roads_ = 0;
  double length_ = 0;
  double busy_ = 0;
  std::vector<Node> nodes_;
  std::vector<float> columns_;
  std::vector<double> load_;
  std::vector<Position> positions_;
};

[[nodiscard]] inline bool has_reload_left(const CompiledProblem& problem,
                                          const WorkingRoute& route) {
  const int most = problem.vehicles[route.vehicle()].most.reloads;
  return most > 0 && (most > route.stop_count() || route.count_reloads() < most);
}

/// The load above capacity, summed over dimensions, of two loads together.
[[nodiscard, gnu::always_inline]] inline double excess_load(std::span<const double> load,
                                                            const double* more,
                                                            const std::vector<double>& capacity) {
  const auto above = [&](std::size_t dimension) {
    const double amount = load[dimension] + more[dimension] - capacity[dimension];
    return amount > tolerance ? amount : 0;
  };
  double excess = above(0);
  for (std::size_t dimension = 1; dimension < load.size(); ++dimension) excess += above(dimension);
  return excess;
}

/// The same against all that a vehicle can deliver, which with reloads is more than one load.
[[nodiscard, gnu::always_inline]] inline double excess_load(std::span<const double> load,
                                                            const double* more,
                                                            const CompiledVehicle& vehicle) {
  return excess_load(load, more, vehicle.most.demand);
}

}  // namespace flexvrp
