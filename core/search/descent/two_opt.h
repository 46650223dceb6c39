#pragma once

#include <vector>

#include "core/search/evaluation/candidate.h"

namespace flexvrp {

/// 2-opt: a route drives the stops at positions [from, to) the other way round.
template <Timing T>
class TwoOpt {
 public:
  TwoOpt(Evaluator<T>& evaluator, RouteSums& sums)
      : evaluator_(&evaluator), head_(evaluator, sums), tail_(evaluator, sums) {}

  /// The change in cost: exact if it is below `limit`, and otherwise at least that.
  [[nodiscard]] double change(RouteId id, int from, int to, double limit) {
    const WorkingRoute& route = evaluator_->plan().route(id);
    head_.anchor(id, from - 1);
    for (int position = to - 1; position >= from; --position) head_.add(route.node(position));
    tail_.anchor(id, to);
    const double now = route_cost(*evaluator_, id);
    return Candidate<T>(*evaluator_, head_, head_.added(), tail_, 0).cost(now + limit) - now;
  }

  void apply(RouteId id, int from, int to) {
    WorkingPlan& plan = evaluator_->plan();
    const std::span<const Node> stops = plan.route(id).stops(from, to);
    reversed_.assign(stops.rbegin(), stops.rend());
    plan.splice(id, from, to, reversed_);
    evaluator_->reprice(id, from - 1);
  }

 private:
  Evaluator<T>* evaluator_;
  Head<T> head_;
  Tail<T> tail_;
  std::vector<Node> reversed_;
};

}  // namespace flexvrp
