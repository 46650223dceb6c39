#pragma once

#include <type_traits>
#include <vector>

#include "core/schedule/hard_timing.h"
#include "core/search/working_plan.h"

namespace flexvrp {

/// Exact costs for the routes of a WorkingPlan. It keeps the forward and backward function at every
/// position, and brings them up to date only as far as a question needs.
template <Timing T>
class Evaluator {
 public:
  using State = T::State;
  static constexpr bool is_hard = std::is_same_v<T, HardTiming>;

  explicit Evaluator(WorkingPlan& plan)
      : plan_(&plan), problem_(&plan.problem()), timing_(plan.problem()) {
    prices = true_prices();
  }

  /// The problem's own prices, under which hard rules are forbidden.
  [[nodiscard]] Prices true_prices() const {
    return {is_hard ? infinity : 1, problem_->excess_load_price};
  }
  /// What the search pays at least for a unit of warp.
  [[nodiscard]] double warp_price() const {
    return is_hard ? prices.timing : prices.timing * problem_->relaxation.warp_price;
  }
  /// True if a route's warp alone gives its timing.
  [[nodiscard]] bool warp_settles(double warp) const {
    return is_hard || (warp <= tolerance && problem_->relaxation.zero_is_exact);
  }

  [[nodiscard]] WorkingPlan& plan() const { return *plan_; }
  [[nodiscard]] T& timing() { return timing_; }

  /// The function of the head that ends at a position.
  const State& forward(Slot slot, int position) {
    const WorkingRoute& route = plan_->route(slot);
    std::vector<State>& states = cached(forward_, slot, position);
    int& fresh = plan_->freshness(slot).forward;
    if (fresh == 0) timing_.begin(Direction::forward, route.vehicle(), states[fresh++]);
    for (; fresh <= position; ++fresh) {
      timing_.extend(Direction::forward, states[fresh - 1], leg(route, fresh - 1), infinity,
                     states[fresh]);
    }
    return states[position];
  }

  /// The function of the tail that starts at a position. Tails are stored from the route's end, so
  /// that they stay in place when stops come and go before them.
  const State& backward(Slot slot, int position) {
    const WorkingRoute& route = plan_->route(slot);
    const int depth = route.last() - position;
    std::vector<State>& states = cached(backward_, slot, depth);
    int& fresh = plan_->freshness(slot).backward;
    if (fresh == 0) timing_.begin(Direction::backward, route.vehicle(), states[fresh++]);
    for (; fresh <= depth; ++fresh) {
      timing_.extend(Direction::backward, states[fresh - 1], leg(route, route.last() - fresh),
                     infinity, states[fresh]);
    }
    return states[depth];
  }

  /// Renews a changed route's tally. Joining at the leg `near` the change costs the least.
  void reprice(Slot slot, int near) {
    const WorkingRoute& route = plan_->route(slot);
    if (route.empty()) {
      plan_->set_tally(slot, {});
      return;
    }
    double timing = route.warp();
    if (route.missing_roads() == 0 && !warp_settles(timing)) {
      timing = timing_.join(forward(slot, near), leg(route, near), backward(slot, near + 1));
    }
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const double excess =
        excess_load(route.load(), problem_->demand(vehicle.start).data(), vehicle);
    plan_->set_tally(slot,
                     tally_of(vehicle, route.length(), timing, excess, route.missing_roads()));
  }

  /// The route's tally with a stop inserted on one of its legs. A timing cost above `ceiling` may
  /// come out wrong, but stays above it.
  Tally with_stop(Slot slot, int leg, Node stop, double ceiling) {
    const WorkingRoute& route = plan_->route(slot);
    const Node before = route.node(leg);
    const Node after = route.node(leg + 1);
    int missing_roads = route.missing_roads() - (route.lacks_road(*problem_, leg) ? 1 : 0);
    const auto road = [&](Node from, Node to) {
      const Road found = problem_->network.road(from, to);
      missing_roads += found.exists() ? 0 : 1;
      return found.exists() ? found : Road{};
    };
    const Road in = road(before, stop);
    const Road out = road(stop, after);
    const Relaxation& relaxation = problem_->relaxation;
    const Warp head =
        route.head(leg).then(relaxation.drive_share * in.drive, relaxation.places[stop]);
    double timing = Warp::join(head, relaxation.drive_share * out.drive, route.tail(leg + 1));
    if (missing_roads == 0 && !warp_settles(timing)) {
      timing = timing_with_stop(slot, leg, stop, ceiling);
    }
    const CompiledVehicle& vehicle = problem_->vehicles[route.vehicle()];
    const double length =
        route.length() - route.column(WorkingRoute::distance)[leg] + in.distance + out.distance;
    return tally_of(vehicle, length, timing,
                    excess_load(route.load(), problem_->demand(stop).data(), vehicle),
                    missing_roads);
  }

  [[nodiscard]] static Tally tally_of(const CompiledVehicle& vehicle, double length, double timing,
                                      double excess, int missing_roads) {
    const bool late = timing > (is_hard ? tolerance : cost_tolerance) && timing < infinity;
    return {.base = vehicle.fixed_cost + (vehicle.distance_price * length),
            .timing = late ? timing : 0,
            .excess = excess,
            .late = late ? 1 : 0,
            .overloaded = excess > 0 ? 1 : 0,
            .flaws = missing_roads + (timing == infinity ? 1 : 0) +
                     (length > vehicle.max_distance + tolerance ? 1 : 0)};
  }

  /// What the search pays now.
  Prices prices;
  /// How far above its two minima a join has lately come; see Candidate::cost.
  double usual_headroom = 0;

 private:
  [[nodiscard]] static Step leg(const WorkingRoute& route, int position) {
    return {route.vehicle(), route.node(position), route.node(position + 1)};
  }

  static std::vector<State>& cached(std::vector<std::vector<State>>& cache, Slot slot, int index) {
    if (std::ssize(cache) <= slot) cache.resize(slot + 1);
    if (std::ssize(cache[slot]) <= index) cache[slot].resize(index + 1);
    return cache[slot];
  }

  double timing_with_stop(Slot slot, int leg, Node stop, double ceiling) {
    const WorkingRoute& route = plan_->route(slot);
    const State& head = forward(slot, leg);
    const State& tail = backward(slot, leg + 1);
    const double tail_least = T::least(tail);
    if (const double bound = T::least(head) + tail_least; bound > ceiling) return bound;
    timing_.extend(Direction::forward, head, {route.vehicle(), route.node(leg), stop},
                   ceiling - tail_least, scratch_);
    if (const double bound = T::least(scratch_) + tail_least; bound > ceiling) return bound;
    return timing_.join(scratch_, {route.vehicle(), stop, route.node(leg + 1)}, tail);
  }

  WorkingPlan* plan_;
  const CompiledProblem* problem_;
  T timing_;
  std::vector<std::vector<State>> forward_;
  std::vector<std::vector<State>> backward_;
  State scratch_;
};

}  // namespace flexvrp
