#pragma once

#include <cstddef>
#include <vector>

#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// Minimises a sum of convex functions, each of the difference between two times. That is the dual
/// of a minimum-cost flow (Rockafellar's optimal differential problem): an arc's flow is a slope of
/// its function, and the times are best when the flows balance at every node.
///
/// Node 0 is the time 0. An object holds scratch space and serves one thread.
class TensionSolver {
 public:
  void clear(std::size_t nodes);
  /// Adds the convex hull of a function of `to` less `from`. It must start at a finite argument.
  void add(std::size_t from, std::size_t to, PiecewiseView function);

  /// False if no times fit. Otherwise they are the earliest of the cheapest, unless `work`, which
  /// it counts down, runs out.
  [[nodiscard]] bool solve(std::ptrdiff_t& work);
  [[nodiscard]] double time(std::size_t node) const { return times_[node] - times_.front(); }
  [[nodiscard]] double difference(std::size_t arc) const { return difference(arcs_[arc]); }
  /// The hull's value there.
  [[nodiscard]] double cost(std::size_t arc) const;

 private:
  struct Corner {
    double at = 0;
    double cost = 0;
    double slope = infinity;  ///< To its right.
  };
  struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
    std::size_t first = 0;  ///< Its corners, up to but without `end`.
    std::size_t end = 0;
    double flow = 0;
    // On each side of the present difference: the slope, and where that ends.
    double left = 0;
    double right = 0;
    double low = 0;
    double high = 0;
  };

  [[nodiscard]] double difference(const Arc& arc) const {
    return times_[arc.to] - times_[arc.from];
  }
  void add_corner(std::size_t first, double at, double cost);
  [[nodiscard]] bool find_earliest(std::ptrdiff_t& work);
  void locate(Arc& arc) const;
  void start_flows();
  /// How much more of its surplus the node can pass along the arc.
  [[nodiscard]] static double room(const Arc& arc, std::size_t node) {
    return node == arc.to ? arc.flow - arc.left : arc.right - arc.flow;
  }
  [[nodiscard]] bool pass_surplus_on();
  void augment(std::size_t node);
  [[nodiscard]] bool move_reached_earlier();

  std::vector<Corner> corners_;
  std::vector<Arc> arcs_;
  double negligible_ = 0;  ///< As a flow.
  // By node.
  std::vector<double> times_;
  std::vector<double> surplus_;  ///< What a later time there would cost, at the present flows.
  std::vector<std::vector<std::size_t>> arcs_at_;
  std::vector<std::size_t> reached_by_;
  std::vector<std::size_t> reached_;
};

}  // namespace flexvrp
