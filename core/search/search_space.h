// Concurrency: immutable once built, and shared by all searches of one problem.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/search/compiled_problem.h"
#include "core/search/parameters.h"
#include "core/search/rebuild/insertion_order.h"
#include "core/search/rebuild/insertion_scan.h"

namespace flexvrp {

class Proofs;

/// A compiled problem with what the search derives from it once.
class SearchSpace {
 public:
  /// It leaves out the stops that `proofs` rule out, and looks for those if none are given.
  explicit SearchSpace(std::shared_ptr<const Problem> source,
                       const Parameters& tuning = tuned_parameters(),
                       const Proofs* proofs = nullptr);

  /// The stops nearest to a stop in distance and time, nearest first.
  [[nodiscard]] std::span<const Node> neighbours(Node stop, int most) const {
    return {neighbours_.data() + (static_cast<std::size_t>(stop) * width_),
            std::min(width_, static_cast<std::size_t>(most))};
  }

  /// `node` is a stop or a reload.
  [[nodiscard]] const ScanStop& scan_stop(int profile, Node node) const {
    return scan_stops_[(profile * problem.node_count()) + node];
  }
  /// For a rigid view that is a search's own. The stop must be in no route.
  void use_slot(Node stop, const Slot& slot);

  /// The least number of vehicles that can carry the required ones among these stops.
  [[nodiscard]] int vehicles_for_load(std::span<const Node> among) const;

  /// The most stops and reloads in a plan.
  [[nodiscard]] std::size_t most_positions() const {
    return stops.size() * (problem.has_reloads() ? 2 : 1);
  }

  CompiledProblem problem;
  Parameters parameters;
  /// The stops that no proof rules out.
  std::vector<Node> stops;
  int requests = 0;  ///< Their number, with all the options for one as one.
  /// The stops, in an order that seldom jumps. Ruins that follow it find their data in the cache.
  std::vector<Node> sweep;
  /// By node: the shortest route that serves only this stop.
  std::vector<double> remoteness;
  InsertionOrder insertion_order;
  /// What a short leg typically costs.
  double cost_scale = 1;
  /// What such a leg typically takes.
  double time_scale = 1;
  /// cost_scale, raised for a small problem.
  double temperature_scale = 1;
  /// The stops that a ruin removes on average, fewer in a small problem.
  double mean_removed = 1;
  double longest_string = 1;
  /// The lowest price of a unit of duration among the vehicles.
  double least_wage = 0;
  /// How often a ruined route splits; seldom where that would pile up fixed costs.
  double split_route_chance = 0;
  bool has_optional_stops = false;
  /// Most stops have a closing time, so that two routes can seldom be joined again.
  bool has_windows = false;
  /// Doing without a vehicle is worth a phase of its own.
  bool vehicles_are_dear = false;
  /// Some stops may be worth serving, or possible to serve, only together.
  bool needs_diversification = false;
  /// Some routes need the DP of a whole day.
  bool has_slow_timing = false;
  /// By all appearances, a route costs the same driven backwards.
  bool is_reversible = false;
  /// The order of a route's stops matters only for its length.
  bool orders_by_length = false;

  /// If set, runs begin in this view of the problem, where an iteration is far quicker.
  std::shared_ptr<const SearchSpace> rigid;
  /// The share of a run that is left for this view then.
  double exact_share = 1;
  /// About how many of its iterations take as long as one here.
  double slowdown = 1;
  // Of a rigid view.
  bool is_rigid_view = false;
  /// By node. Empty if no stop has more than one.
  std::vector<std::vector<Slot>> slots;
  /// What warp really costs, if every window and shift may be missed.
  double price_of_lateness = infinity;

 private:
  void find_stops(const Proofs& proofs);
  void prepare_scans();
  void find_neighbours();
  [[nodiscard]] bool looks_reversible() const;
  void find_sweep();
  void measure_cost_scale();
  void choose_ruin_size();
  void make_rigid_view();

  std::size_t width_ = 0;
  std::vector<Node> neighbours_;
  std::vector<ScanStop> scan_stops_;  ///< By profile, then node.
};

}  // namespace flexvrp
