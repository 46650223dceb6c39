#pragma once

#include <optional>
#include <vector>

#include "core/model/random.h"
#include "core/search/control/pace.h"
#include "core/search/descent/cross_exchange.h"
#include "core/search/descent/path_insertion.h"
#include "core/search/descent/two_opt_star.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// The paper's local search: cross exchange, 2-opt* and path insertion until none improves. Moves
/// link a stop to one of its neighbours, and only routes that changed are looked at again.
template <Timing T>
class Descent {
 public:
  Descent(const SearchSpace& space, Evaluator<T>& evaluator, RouteSums& sums, Random& random)
      : space_(&space),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        sums_(&sums),
        random_(&random),
        cross_exchange_(evaluator, sums),
        two_opt_star_(evaluator, sums),
        path_insertion_(evaluator, sums),
        queued_(space.problem.node_count()) {}

  void enqueue(RouteId id) {
    for (const Node stop : plan_->route(id).stops()) {
      if (space_->problem.is_reload(stop)) continue;
      if (queued_[stop] == 0) queue_.push_back(stop);
      queued_[stop] = 1;
    }
  }

  /// Improves the plan around the enqueued routes, and leaves the changes uncommitted.
  void run(const Pace& pace) {
    // Approximate costs can make a move and its reverse both look like gains.
    constexpr std::ptrdiff_t looks_per_stop = 10;
    std::ptrdiff_t looks_left = looks_per_stop * std::ssize(queue_);
    while (!queue_.empty()) {
      std::swap(queue_[random_->below(static_cast<int>(queue_.size()))], queue_.back());
      const Node stop = queue_.back();
      queue_.pop_back();
      queued_[stop] = 0;
      if (--looks_left < 0 && evaluator_->has_approximated()) continue;
      if (!pace.interrupted()) improve_around(stop);
    }
  }

  /// Applies a random cross exchange that the prices allow, if one is found near this stop.
  bool kick(Node stop) {
    const auto neighbours = space_->neighbours(stop, space_->parameters.descent_neighbours);
    if (neighbours.empty()) return false;
    const Node other = random_->pick(neighbours);
    if (!in_different_routes(stop, other)) return false;
    std::optional<typename CrossExchange<T>::Move> chosen;
    int seen = 0;
    cross_exchange_.explore(after(stop), before(other), space_->parameters.longest_path, infinity,
                            [&](const auto& move, double /*change*/) {
                              if (random_->below(++seen) == 0) chosen = move;
                              return infinity;
                            });
    if (chosen) cross_exchange_.apply(*chosen);
    return chosen.has_value();
  }

 private:
  [[nodiscard]] bool in_different_routes(Node stop, Node other) const {
    return plan_->route_of(stop) != no_route && plan_->route_of(other) != no_route &&
           plan_->route_of(stop) != plan_->route_of(other);
  }
  Cut after(Node stop) { return {plan_->route_of(stop), sums_->position_of(stop)}; }
  Cut before(Node stop) { return {plan_->route_of(stop), sums_->position_of(stop) - 1}; }

  /// Smaller gains could be rounding errors, and the descent would go round in circles.
  [[nodiscard]] double least_gain() const {
    return (tolerance * space_->cost_scale) +
           (cost_tolerance * std::abs(evaluator_->prices.cost(plan_->costs())));
  }

  void improve_around(Node stop) {
    for (const Node other : space_->neighbours(stop, space_->parameters.descent_neighbours)) {
      if (!in_different_routes(stop, other)) continue;
      if (improve_at(after(stop), before(other)) || improve_at(after(other), before(stop))) return;
      // No stop comes before the first paths of two routes, so no neighbour links to them.
      if (before(stop).leg == 0 && before(other).leg == 0 &&
          improve_at(before(stop), before(other)))
        return;
    }
    for (int vehicle = 0; vehicle < plan_->vehicle_types(); ++vehicle) {
      if (plan_->can_open(vehicle) &&
          improve_at({WorkingPlan::idle_route(vehicle), 0}, before(stop)))
        return;
    }
    improve_within_route(stop);
  }

  bool improve_at(Cut first, Cut second) {
    const double tails_change = two_opt_star_.change(first, second, -least_gain());
    std::optional<typename CrossExchange<T>::Move> best;
    cross_exchange_.explore(first, second, space_->parameters.longest_path,
                            std::min(tails_change, -least_gain()),
                            [&](const auto& move, double change) {
                              best = move;
                              return change;
                            });
    if (!best && tails_change == infinity) return false;
    first.route = plan_->usable(first.route);
    if (best) {
      cross_exchange_.apply({first, second, best->first_length, best->second_length});
    } else {
      two_opt_star_.apply(first, second);
    }
    enqueue(first.route);
    enqueue(second.route);
    return true;
  }

  void improve_within_route(Node stop) {
    const Cut cut = after(stop);
    const int last =
        std::min(plan_->route(cut.route).last(), cut.leg + space_->parameters.longest_path);
    std::optional<typename PathInsertion<T>::Move> best;
    for (int to = cut.leg + 1; to <= last && !best; ++to) {
      path_insertion_.explore(cut.route, cut.leg, to, space_->parameters.farthest_shift,
                              -least_gain(), [&](const auto& move, double change) {
                                best = move;
                                return change;
                              });
    }
    if (!best) return;
    path_insertion_.apply(*best);
    enqueue(cut.route);
  }

  const SearchSpace* space_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  RouteSums* sums_;
  Random* random_;
  CrossExchange<T> cross_exchange_;
  TwoOptStar<T> two_opt_star_;
  PathInsertion<T> path_insertion_;
  std::vector<Node> queue_;
  std::vector<char> queued_;
};

}  // namespace flexvrp
