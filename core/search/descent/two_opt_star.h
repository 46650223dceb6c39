#pragma once

#include "core/search/evaluation/candidate.h"

namespace flexvrp {

/// 2-opt*: two routes trade everything after a cut in each. The first may be an idle route, which
/// splits the second in two.
template <Timing T>
class TwoOptStar {
 public:
  TwoOptStar(Evaluator<T>& evaluator, RouteSums& sums)
      : evaluator_(&evaluator),
        first_head_(evaluator, sums),
        second_head_(evaluator, sums),
        first_tail_(evaluator, sums),
        second_tail_(evaluator, sums) {}

  /// The change in cost: exact if it is below `limit`, and otherwise at least that.
  [[nodiscard]] double change(Cut first, Cut second, double limit) {
    const double now = route_cost(*evaluator_, first.route) + route_cost(*evaluator_, second.route);
    const Candidate<T> first_after = join(first_head_, first, first_tail_, second);
    if (first_after.bound() >= now + limit) return infinity;
    const Candidate<T> second_after = join(second_head_, second, second_tail_, first);
    const double cost = cost_of_both(first_after, second_after, now + limit);
    return cost < now + limit ? cost - now : infinity;
  }

  void apply(Cut first, Cut second) {
    WorkingPlan& plan = evaluator_->plan();
    first.route = plan.usable(first.route);
    plan.exchange(first.route, first.leg + 1, plan.route(first.route).last(), second.route,
                  second.leg + 1, plan.route(second.route).last());
    evaluator_->reprice(first.route, first.leg);
    evaluator_->reprice(second.route, second.leg);
  }

 private:
  /// A tail's functions hold for vehicles of its own kind only; for another it is walked anew.
  Candidate<T> join(Head<T>& head, Cut own, Tail<T>& tail, Cut other) {
    const WorkingRoute& route = evaluator_->plan().route(own.route);
    const WorkingRoute& giver = evaluator_->plan().route(other.route);
    head.anchor(own.route, own.leg);
    const std::vector<CompiledVehicle>& vehicles = evaluator_->plan().problem().vehicles;
    if (vehicles[route.vehicle()].tail_kind == vehicles[giver.vehicle()].tail_kind) {
      tail.anchor(other.route, other.leg + 1);
    } else {
      tail.anchor(own.route, route.last());
      for (int position = giver.last() - 1; position > other.leg; --position) {
        tail.add(giver.node(position));
      }
    }
    return {*evaluator_, head, 0, tail, tail.added()};
  }

  Evaluator<T>* evaluator_;
  Head<T> first_head_;
  Head<T> second_head_;
  Tail<T> first_tail_;
  Tail<T> second_tail_;
};

}  // namespace flexvrp
