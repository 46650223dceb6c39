// What a rule implements. Each has a class derived from Rule, which RuleBook lists. One that adds
// up along a path also has a SegmentRule or a WalkedRule, which RuleSet lists.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/plan.h"
#include "core/model/problem.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/terms/nodes.h"

namespace flexvrp {

class Diagnosis;
class RouteReport;
class Shortcut;
struct DayTerms;
struct RouteTerms;
struct Schedule;

struct TimingTerms;

/// What no route of a vehicle can exceed, in the sums that the search keeps itself.
struct VehicleLimits {
  double distance = infinity;
  double drive = infinity;  ///< It only sharpens bounds: the rule's segment must enforce it.
  int reloads = 0;
  std::vector<double> demand;  ///< By dimension, over all trips.
  std::vector<double> trip_demand;
};

/// Nodes that stand for one request. It is served if those in routes have all its parts.
struct OptionSet {
  std::vector<Node> nodes;  ///< The first names it among the unserved.
  int parts = 1;
  int most_parts = 1;         ///< That one trip holds.
  bool is_divisible = false;  ///< Its nodes are alike, and their loads go by their parts.
  double skip_cost = infinity;
  int priority = 0;
};

/// What a visit to a node costs, whenever it is.
struct VisitPrices {
  [[nodiscard]] double of(int vehicle, Node node) const {
    return is_exempt.empty() || !is_exempt[(node * vehicles) + vehicle] ? by_node[node] : 0;
  }

  std::vector<double> by_node;
  std::vector<bool> is_exempt;  ///< By node, then vehicle. Empty if none is.
  std::size_t vehicles = 0;
};

/// A price on each unit by which a route's RuleCost::amount is above its part of the plan's total.
struct Levelling {
  double price = 0;
  std::vector<double> weights;    ///< By vehicle.
  std::optional<double> divisor;  ///< Absent: the sum of the routes' weights.
  // What the amount gains by a unit of each.
  double per_distance = 0;
  double per_drive = 0;
};

/// What the rules tell the search's own arithmetic and choices.
struct SearchTerms {
  SearchTerms(const Problem& problem, const Nodes& nodes);

  [[nodiscard]] bool allows(int vehicle, Node node) const {
    return barred.empty() || barred[(node * limits.size()) + vehicle] == 0;
  }

  /// Whatever else allows it, the node is closed to the vehicle.
  void bar(int vehicle, Node node) {
    barred.resize(handled.size() * limits.size());
    barred[(node * limits.size()) + vehicle] = 1;
  }

  std::size_t dimensions = 1;         ///< Of loads; at least one.
  std::vector<VehicleLimits> limits;  ///< By vehicle.
  std::vector<char> barred;           ///< By node, then vehicle. Empty if any may serve any.
  // By node.
  std::vector<double> handled;     ///< All load that gets on or off there.
  std::vector<char> burdens_trip;  ///< A reload beside the stop may make room for it.
  std::vector<OptionSet> options;
  std::vector<std::vector<Node>> companies;  ///< Those of each that are served share a route.
  std::vector<VisitPrices> visit_prices;
  Levelling levelling;
  /// Some stops may be possible to serve only after others have moved.
  bool is_restrictive = false;
};

/// A given route, and the terms that the rules have supplied for it.
struct CheckedRoute {
  const Route& route;
  const Vehicle& vehicle;
  const RouteTerms& terms;
};

/// The routes of a plan that have stops. Where they are a region of a larger plan, its other
/// routes follow them.
struct CheckedPlan {
  std::vector<const Route*> routes;
  std::size_t own = 0;
};

/// Why a stop is left out, with numbers; nothing if there is no proof.
using Reason = std::optional<std::string>;

/// All that a rule does outside the search's inner loop. It overrides what concerns it, and has a
/// `static bool applies(const Problem&)`. The problem must outlive it.
///
/// Checks and explanations read the problem itself, and never a segment.
class Rule {
 public:
  explicit Rule(const Problem& problem) : problem_(&problem) {}
  Rule(const Rule&) = delete;
  Rule& operator=(const Rule&) = delete;
  virtual ~Rule() = default;

  // What it gives the search and the DP: for all nodes, for a given route, and for both.
  virtual void compile_limits(const Nodes& /*nodes*/, SearchTerms& /*out*/) const {}
  virtual void compile_timing(TimingTerms& /*out*/) const {}
  virtual void time_route(const Route& /*route*/, RouteTerms& /*out*/) const {}
  virtual void shape_day(const Vehicle& /*vehicle*/, TimeLeeway /*leeway*/,
                         DayTerms& /*out*/) const {}

  /// Reports the breaches that do not depend on the route's times.
  virtual void check(const CheckedRoute& /*checked*/, RouteReport& /*report*/) const {}
  /// Imposes itself on the route's times as far as some are left, and reports the rest.
  virtual void diagnose(Diagnosis& /*diagnosis*/) const {}
  /// Adds its quantities and costs to a route that has its times.
  virtual void describe(const CheckedRoute& /*checked*/, const Schedule& /*schedule*/,
                        TimedRoute& /*out*/) const {}

  /// Reports the breaches that no one route has.
  virtual void check_plan(const CheckedPlan& /*plan*/, std::vector<Violation>& /*out*/) const {}
  /// Adds the costs that depend on other routes. `out` has an entry for each route.
  virtual void price_plan(const CheckedPlan& /*plan*/, std::span<Costs> /*out*/) const {}

  /// Drops the vehicle types that cannot serve a request's stops. Says why if none is left.
  [[nodiscard]] virtual Reason narrow(std::span<const StopIndex> /*request*/,
                                      std::vector<VehicleIndex>& /*vehicles*/) const {
    return {};
  }
  /// Why no route of one vehicle serves a request, if not even the shortcut keeps the rule.
  [[nodiscard]] virtual Reason rule_out(Shortcut& /*shortcut*/) const { return {}; }
  /// Why the whole fleet cannot serve all the required stops.
  [[nodiscard]] virtual Reason shortfall(std::span<const Stop* const> /*required*/) const {
    return {};
  }
  /// False if a trip that starts with this load is not worth a trial for the stop.
  [[nodiscard]] virtual bool may_join(const Vehicle& /*vehicle*/,
                                      const std::vector<double>& /*on_board*/,
                                      const Stop& /*stop*/) const {
    return true;
  }
  /// Its violations that an explanation may cite, where they alone keep a stop out of a place.
  [[nodiscard]] virtual std::vector<std::string_view> cited() const { return {}; }

 protected:
  [[nodiscard]] const Problem& problem() const { return *problem_; }

 private:
  const Problem* problem_;
};

/// What a route comes to under the rules that add up along a path.
struct RuleCost {
  double excess = 0;   ///< Load above capacity.
  double overrun = 0;  ///< Time beyond a limit, which a search may price as it does lateness.
  int violations = 0;  ///< Breaches that have no price.
  double price = 0;    ///< What its visits cost.
  double amount = 0;   ///< See Levelling.
};

/// What is served as a whole or not at all: a stop, or a pair in this order.
struct Request {
  static constexpr Node none = 0;

  Node first = none;
  Node second = none;

  [[nodiscard]] bool is_pair() const { return second != none; }
};

/// Scratch space for a walk, which tells the nodes that it has met.
class NodeMarks {
 public:
  /// `routes` has each node's route in the plan, or 0. Without it, no node is in any.
  explicit NodeMarks(std::size_t nodes, const int* routes = nullptr)
      : marked_in_(nodes), positions_(nodes), routes_(routes) {}

  void clear() { ++walk_; }
  void mark(Node node) { marked_in_[node] = walk_; }
  [[nodiscard]] bool has(Node node) const { return marked_in_[node] == walk_; }
  void mark(Node node, int position) {
    mark(node);
    positions_[node] = position;
  }
  [[nodiscard]] int position(Node node) const { return positions_[node]; }
  [[nodiscard]] bool is_in_plan(Node node) const {
    return routes_ != nullptr && routes_[node] != 0;
  }

 private:
  std::vector<std::uint64_t> marked_in_;
  std::vector<int> positions_;
  const int* routes_;
  std::uint64_t walk_ = 1;
};

/// A rule that adds up along a path. A Segment is what a path must remember. Of two that are
/// joined, the first reaches back to the departure, or the second on to the return. `at` may give a
/// lighter type, which a depot's turns into a Segment. `judge` adds what a whole route comes to.
///
/// It may also have these:
/// - `concerns(route, stop)`: false if it is plain that a route which keeps the rule still does
/// with
///   the stop, and with its partner.
/// - `screen(stops, request, vehicle, out)` adds the least that the route can come to with the
///   request anywhere in it. `stops` is the head that ends at the last stop. `screens(vehicle)`
///   may say that this is nothing.
/// - `carry(head, tail, pair, vehicle, out)` adds the least with a pair under way between the two.
/// - `add_least(stop, vehicle, out)` adds the least price and amount that the stop brings anywhere.
/// - `set_share(node, share)` makes the node's loads that share of its stop's.
template <class R>
concept SegmentRule =
    requires(const R rule, R::Segment segment, Node node, Step leg, RuleCost& out) {
      { rule.at(node) } -> std::convertible_to<typename R::Segment>;
      { rule.join(segment, leg, rule.at(node)) } -> std::same_as<typename R::Segment>;
      { rule.join(rule.at(node), leg, segment) } -> std::same_as<typename R::Segment>;
      { rule.join(segment, leg, segment) } -> std::same_as<typename R::Segment>;
      rule.judge(segment, leg.vehicle, out);
    };

/// One whose paths cannot be joined, and which is walked wherever a stop `concerns` it.
template <class R>
concept WalkedRule =
    requires(const R rule, std::span<const Node> nodes, NodeMarks& marks, RuleCost& out) {
      rule.walk(nodes, marks, out);
      { rule.concerns(nodes.front()) } -> std::same_as<bool>;
    };

}  // namespace flexvrp
