// For every mix of rules: joining equals walking equals checking, and no bound is above the exact
// value.
#include <gtest/gtest.h>

#include <algorithm>
#include <stdexcept>

#include "core/check/evaluate.h"
#include "core/schedule/forms/convex_timing.h"
#include "core/schedule/forms/piecewise_timing.h"
#include "tests/search/move_checks.h"

namespace flexvrp::testing {
namespace {

/// Any route of a problem, however many rules it breaks.
class AnyRoute {
 public:
  explicit AnyRoute(const CompiledProblem& problem)
      : problem_(&problem), marks_(problem.node_count()) {
    route_ = draw_routes(*problem.problem, draw(1, 2)).front();
    vehicle_ = static_cast<int>(route_.vehicle.value);
    const CompiledVehicle& vehicle = problem.vehicles[vehicle_];
    const bool keeps_pairs = !one_in(3);
    std::vector<Node> stops;
    for (const StopIndex stop : route_.stops) {
      const Node node = problem.node(stop);
      if (keeps_pairs && problem.is_second(node)) continue;
      stops.insert(stops.begin(), node);
      if (keeps_pairs && problem.is_paired(node)) insert_somewhere(stops, 1, problem.partner(node));
    }
    for (int left = vehicle.reloads.empty() ? 0 : draw(0, 2); left > 0; --left) {
      insert_somewhere(stops, 0, vehicle.reloads[left % vehicle.reloads.size()]);
    }
    write_route(problem, vehicle_, stops, route_);
    nodes_ = {vehicle.start};
    nodes_.insert(nodes_.end(), stops.begin(), stops.end());
    nodes_.push_back(vehicle.end);
  }

  /// The rules that add up along a path, against `evaluate`.
  void require_walking_equals_checking() {
    if (route_.stops.empty()) return;
    std::vector<Violation> broken;
    const TimedRoute timed = RouteEvaluator(*problem_->problem).time(route_, 1, broken);
    const auto breaks = [&](std::string_view rule) {
      return std::ranges::count(broken, rule, &Violation::rule) > 0;
    };
    // The search's own sums and the DP judge these.
    const bool has_odometer = problem_->problem->vehicle(route_.vehicle).odometer.has_value();
    const auto is_walked = [&](const Violation& each) {
      for (const char* other : {"capacity", "skills", "road", "max_drive", "time", "release",
                                "breaks", "max_duration"}) {
        if (each.rule == other) return false;
      }
      return each.rule != "max_distance" || has_odometer;
    };
    const RuleCost walked = walk(nodes_);
    require((walked.violations > 0) == std::ranges::any_of(broken, is_walked),
            "the same rules are broken");
    const auto is_barred = [&](Node node) { return !problem_->allows(vehicle_, node); };
    if (breaks("shipment")) return;
    require(std::ranges::any_of(nodes_, is_barred) == breaks("skills"),
            "the same stops are barred");
    if (problem_->rules.weighs_loads())
      require_equal(walked.excess, timed.totals.excess_load, "the excess load");
    if (lacks_a_drive()) return;
    require((walked.overrun > 0) == breaks("max_drive"), "the same drive is too long");
  }

  /// Takes each request out, and puts it back by the cached ends. Returns how many were joined.
  int require_joining_equals_walking() {
    const RuleSet& rules = problem_->rules;
    const RuleCost whole = walk(nodes_);
    RuleSet::Ends kept;  // From route to route, so that it meets what it has kept.
    const auto ends = [&]() -> RuleSet::Ends& { return kept; };
    int joined = 0;
    for (int position = 1; position + 1 < std::ssize(nodes_); ++position) {
      const Node stop = nodes_[position];
      if (problem_->is_reload(stop) || problem_->is_second(stop)) continue;
      const Request request = problem_->request(stop);
      const auto end = static_cast<int>(std::ranges::find(nodes_, request.second) - nodes_.begin());
      if (request.is_pair() && (end < position || end == std::ssize(nodes_))) continue;
      std::vector<Node> others = nodes_;
      if (request.is_pair()) others.erase(others.begin() + end);
      others.erase(others.begin() + position);
      if (walk(others).violations > 0) continue;
      const RouteView without{vehicle_, others};
      kept.become(without);
      require_bound(rules.screen(without, ends, request), whole, "screening");
      for (int leg = position - 1; request.is_pair() && leg < end - 1; ++leg) {
        require_bound(rules.carry(without, ends, leg, request), whole, "carrying");
      }
      if (!rules.can_join(stop)) continue;
      const RuleCost by_ends = rules.with_stop(without, ends, position - 1, stop);
      require_bound(by_ends, whole, "joining");
      require_bound(whole, by_ends, "walking");
      ++joined;
    }
    return joined;
  }

 private:
  static void insert_somewhere(std::vector<Node>& stops, int from, Node node) {
    stops.insert(stops.begin() + draw(from, static_cast<int>(stops.size())), node);
  }

  static void require_bound(const RuleCost& bound, const RuleCost& exact, const std::string& what) {
    require_at_most(bound.excess, exact.excess, "the excess load by " + what);
    require_at_most(bound.overrun, exact.overrun, "the overrun by " + what);
    require(bound.violations <= exact.violations, "the violations by " + what);
  }

  [[nodiscard]] RuleCost walk(const std::vector<Node>& nodes) {
    return problem_->rules.walk({vehicle_, nodes}, marks_);
  }

  [[nodiscard]] bool lacks_a_drive() const {
    return std::ranges::adjacent_find(nodes_, [&](Node from, Node to) {
             return !problem_->roads(vehicle_).road(from, to).exists();
           }) != nodes_.end();
  }

  const CompiledProblem* problem_;
  NodeMarks marks_;
  Route route_;
  int vehicle_ = 0;
  std::vector<Node> nodes_;
};

template <Timing T>
void check_every_mix(CostKind costs) {
  const int mixes = static_cast<int>(all_rules()) + 1;
  int cases = 0;
  RuleMix mix = 0;
  bool has_failed = false;  // The case is then shrunk, which must keep its mix.
  int joined = 0;
  int moved = 0;
  for_all(std::max(mixes, 2048), [&] {
    if (!has_failed) mix = static_cast<RuleMix>(cases++ % mixes);
    try {
      Bench<T> bench(costs, mix);
      AnyRoute route(bench.compiled);
      route.require_walking_equals_checking();
      joined += route.require_joining_equals_walking();
      // The moves go through both seams, and the scan's bounds too.
      moved += check_all_moves(bench);
    } catch (const std::exception& failure) {
      has_failed = true;
      throw std::runtime_error(failure.what() + (", with" + names_of(mix)));
    }
  });
  EXPECT_GT(joined, 2000);
  EXPECT_GT(moved, 5000);
}

TEST(RuleMixes, AgreeWithHardWindows) {
  check_every_mix<HardTiming>(CostKind::rigid);
}

TEST(RuleMixes, AgreeWithConvexCosts) {
  check_every_mix<ConvexTiming>(CostKind::convex);
}

TEST(RuleMixes, AgreeWithAnyCosts) {
  check_every_mix<PiecewiseTiming>(CostKind::general);
}

}  // namespace
}  // namespace flexvrp::testing
