#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "core/search/plan/working_route.h"

namespace flexvrp {

/// Names a route of a WorkingPlan, whichever vehicle and stops it has.
using RouteId = int;
inline constexpr RouteId no_route = 0;

/// The leg that leaves a position of a route.
struct Cut {
  RouteId route = no_route;
  int leg = 0;
};

/// How many of a route's stored functions still hold, counted from one of its ends. Most changes
/// are undone, so functions past the first change are stored apart from the committed ones.
struct FreshEnd {
  static constexpr int all = std::numeric_limits<int>::max();

  int count = 0;
  int unchanged = all;  ///< The positions that no uncommitted change has reached.
  int committed = 0;    ///< `count` before that change.

  void change_past(int kept) {
    if (unchanged == all) committed = count;
    unchanged = std::min(unchanged, kept);
    count = std::min(count, kept);
  }
  void commit() { *this = {std::min(count, unchanged)}; }
  void undo() { *this = {std::max(committed, std::min(count, unchanged))}; }
  void forget() { count = committed = 0; }
};

/// How much of what is cached about a route still holds.
struct Freshness {
  FreshEnd forward;
  FreshEnd backward;
  int sums = 0;
  std::uint64_t version = 0;  ///< Differs from that of any other state of the route.
};

/// Routes under change. Every change can be undone until it is committed, at the cost of copying
/// only the routes that it touched.
class WorkingPlan {
 public:
  static constexpr int no_fleet_limit = std::numeric_limits<int>::max();

  /// `own` is the same problem, where it has divisible nodes and is this plan's to change.
  explicit WorkingPlan(const CompiledProblem& problem, CompiledProblem* own = nullptr);

  [[nodiscard]] const CompiledProblem& problem() const { return *problem_; }
  [[nodiscard]] const WorkingRoute& route(RouteId id) const { return routes_[id]; }
  /// Routes live in [first_route(), end_route()); some of those routes are empty.
  [[nodiscard]] RouteId first_route() const { return idle_route(vehicle_types()); }
  [[nodiscard]] RouteId end_route() const { return static_cast<RouteId>(routes_.size()); }
  /// A route that stays empty, to evaluate moves onto an idle vehicle of this type.
  [[nodiscard]] static RouteId idle_route(int vehicle) { return 1 + vehicle; }
  [[nodiscard]] int vehicle_types() const { return static_cast<int>(idle_.size()); }
  /// no_route for a stop that is in no route.
  [[nodiscard]] RouteId route_of(Node stop) const { return route_of_[stop]; }
  /// By route: the spare capacity in the first dimension, to rule routes out without touching them.
  [[nodiscard]] const double* rooms() const { return rooms_.data(); }
  [[nodiscard]] const RouteId* route_ids() const { return route_of_.data(); }
  [[nodiscard]] const RouteCost& costs() const { return costs_; }
  [[nodiscard]] int vehicles_used() const { return vehicles_used_; }
  [[nodiscard]] int stops_served() const { return stops_served_; }

  [[nodiscard]] int idle_vehicles(int vehicle) const { return idle_[vehicle]; }
  [[nodiscard]] bool can_open(int vehicle) const {
    return idle_[vehicle] > 0 && vehicles_used_ < fleet_limit_;
  }

  /// Withholds one vehicle of this type for good.
  void withhold(int vehicle) { --idle_[vehicle]; }
  /// For FleetLimit, which has the rule.
  void limit_fleet(int vehicles) { fleet_limit_ = vehicles; }

  /// `id` itself, or a real and empty route in place of an idle_route().
  [[nodiscard]] RouteId usable(RouteId id);
  /// Replaces the stops at positions [from, to). The route's cost is then stale. Stops may come
  /// from a route that has yet to give them up.
  void splice(RouteId id, int from, int to, std::span<const Node> stops);
  void insert(RouteId id, int leg, const Detour& detour);
  /// Trades the stops at [first_from, first_to) of one route for [second_from, second_to) of
  /// another.
  void exchange(RouteId first, int first_from, int first_to, RouteId second, int second_from,
                int second_to);
  void change_vehicle(RouteId id, int vehicle);
  void set_costs(RouteId id, const RouteCost& costs);
  /// Of a divisible node. If it is in a route, that route's cost is then stale.
  void set_parts(Node node, int parts);

  /// The routes changed since the last commit or undo, and the change in their costs.
  [[nodiscard]] std::span<const RouteId> touched() const { return touched_; }
  [[nodiscard]] bool is_touched(RouteId id) const { return backup_of_[id] != untouched; }
  [[nodiscard]] const RouteCost& change() const { return change_; }
  /// The part of that change which is in fixed costs.
  [[nodiscard]] double fixed_cost_change() const { return fixed_cost_change_; }
  void commit();
  void undo();
  /// Sums the plan's cost afresh, so that rounding errors do not build up.
  void recount();

  [[nodiscard]] Freshness& freshness(RouteId id) { return freshness_[id]; }

 private:
  struct Backup {
    WorkingRoute route;
    std::uint64_t version = 0;
  };
  static constexpr int untouched = -1;

  RouteId add_route(int vehicle);
  void graft(RouteId id, int from, int to, const WorkingRoute& donor, int donor_from, int donor_to);
  void touch(RouteId id, int kept_head, int kept_tail);
  void measure_room(RouteId id);
  void back_up(RouteId id);
  void count_in(RouteId id, int sign);
  void count_vehicle(int vehicle, int sign);
  void move_stop(Node stop, RouteId id);
  void forget_changes();

  const CompiledProblem* problem_;
  CompiledProblem* own_;
  std::vector<WorkingRoute> routes_;
  std::vector<Freshness> freshness_;
  std::vector<double> rooms_;
  std::vector<RouteId> route_of_;
  std::vector<int> idle_;
  int vehicles_used_ = 0;
  int stops_served_ = 0;
  int fleet_limit_ = no_fleet_limit;
  RouteCost costs_;

  std::vector<RouteId> touched_;
  std::vector<Backup> backups_;  ///< In the order of touched_.
  std::vector<int> backup_of_;   ///< By route.
  std::vector<std::pair<Node, RouteId>> former_routes_;
  std::vector<std::pair<Node, int>> former_parts_;
  std::size_t moved_ = 0;                ///< The entries of former_routes_ in use.
  std::vector<std::uint64_t> moved_in_;  ///< By node: the change that last moved it.
  std::uint64_t change_number_ = 1;
  std::uint64_t last_version_ = 0;
  RouteCost change_;
  double fixed_cost_change_ = 0;
  std::vector<Node> carried_;
  WorkingRoute donor_;
};

}  // namespace flexvrp
