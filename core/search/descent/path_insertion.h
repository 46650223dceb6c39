#pragma once

#include <algorithm>
#include <vector>

#include "core/search/evaluation/candidate.h"

namespace flexvrp {

/// A path moves to another place in its own route, as it is or reversed.
template <Timing T>
class PathInsertion {
 public:
  struct Move {
    RouteId route = no_route;
    int from = 0;  ///< The path is at positions [from, to).
    int to = 0;
    int shift = 0;  ///< How many stops it passes; negative is towards the start.
    bool reversed = false;
  };

  PathInsertion(Evaluator<T>& evaluator, RouteSums& sums)
      : evaluator_(&evaluator), head_(evaluator, sums), tail_(evaluator, sums) {}

  /// Calls visit(move, change in cost) for the moves of this path that change it by less than
  /// `limit`. The visitor returns the limit to go on with.
  template <class Visitor>
  void explore(RouteId id, int from, int to, int farthest, double limit, Visitor visit) {
    const WorkingRoute& route = evaluator_->plan().route(id);
    const double now = route_cost(*evaluator_, id);
    // The stops that the path passes join the head, or the tail, one at a time.
    const auto try_both_ways = [&](auto& growing, int shift) {
      const int passed = growing.added();
      for (int turn = 0; turn < (to - from > 1 ? 2 : 1); ++turn) {
        const bool ascending = (shift > 0) == (turn == 0);
        for (int step = 0; step < to - from; ++step) {
          growing.add(route.node(ascending ? from + step : to - 1 - step));
        }
        const double cost =
            Candidate<T>(*evaluator_, head_, head_.added(), tail_, tail_.added()).cost(now + limit);
        if (cost < now + limit) limit = visit(Move{id, from, to, shift, turn == 1}, cost - now);
        growing.shrink(passed);
      }
    };
    head_.anchor(id, from - 1);
    for (int shift = 1; shift <= farthest && to + shift <= route.last(); ++shift) {
      head_.add(route.node(to + shift - 1));
      tail_.anchor(id, to + shift);
      try_both_ways(head_, shift);
    }
    tail_.anchor(id, to);
    for (int shift = 1; shift <= farthest && from - shift >= 1; ++shift) {
      tail_.add(route.node(from - shift));
      head_.anchor(id, from - shift - 1);
      try_both_ways(tail_, -shift);
    }
  }

  void apply(const Move& move) {
    WorkingPlan& plan = evaluator_->plan();
    const int first = move.from + std::min(move.shift, 0);
    const int end = move.to + std::max(move.shift, 0);
    const std::span<const Node> before = plan.route(move.route).stops(first, end);
    order_.assign(before.begin(), before.end());
    const auto path = order_.begin() + (move.from - first);
    const auto path_end = order_.begin() + (move.to - first);
    if (move.reversed) std::reverse(path, path_end);
    std::rotate(order_.begin(), move.shift > 0 ? path_end : path, order_.end());
    plan.splice(move.route, first, end, order_);
    evaluator_->reprice(move.route, first);
  }

 private:
  Evaluator<T>* evaluator_;
  Head<T> head_;
  Tail<T> tail_;
  std::vector<Node> order_;
};

}  // namespace flexvrp
