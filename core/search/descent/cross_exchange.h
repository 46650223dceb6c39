#pragma once

#include <algorithm>

#include "core/search/evaluation/candidate.h"

namespace flexvrp {

/// Two routes trade the paths that start just after a cut in each; one path may be empty.
template <Timing T>
class CrossExchange {
 public:
  struct Move {
    Cut first;
    Cut second;
    int first_length = 0;  ///< Of the path that leaves the first route.
    int second_length = 0;
  };

  CrossExchange(Evaluator<T>& evaluator, RouteSums& sums)
      : evaluator_(&evaluator),
        first_head_(evaluator, sums),
        second_head_(evaluator, sums),
        first_tail_(evaluator, sums),
        second_tail_(evaluator, sums) {}

  /// Calls visit(move, change in cost) for the moves at these cuts that change it by less than
  /// `limit`. The visitor returns the limit to go on with.
  template <class Visitor>
  void explore(Cut first, Cut second, int longest, double limit, Visitor visit) {
    const WorkingRoute& first_route = evaluator_->plan().route(first.route);
    const WorkingRoute& second_route = evaluator_->plan().route(second.route);
    const double now = route_cost(*evaluator_, first.route) + route_cost(*evaluator_, second.route);
    grow(first_head_, first, second_route, second.leg, longest, now + limit);
    grow(second_head_, second, first_route, first.leg, longest, now + limit);
    for (int leaving = 0; leaving <= second_head_.added(); ++leaving) {
      first_tail_.anchor(first.route, first.leg + leaving + 1);
      for (int coming = leaving == 0 ? 1 : 0; coming <= first_head_.added(); ++coming) {
        const Candidate<T> first_after(*evaluator_, first_head_, coming, first_tail_, 0);
        if (first_after.bound() >= now + limit) continue;
        second_tail_.anchor(second.route, second.leg + coming + 1);
        const Candidate<T> second_after(*evaluator_, second_head_, leaving, second_tail_, 0);
        const double cost = cost_of_both(first_after, second_after, now + limit);
        if (cost < now + limit) limit = visit(Move{first, second, leaving, coming}, cost - now);
      }
    }
  }

  void apply(const Move& move) {
    WorkingPlan& plan = evaluator_->plan();
    const RouteId first = plan.usable(move.first.route);
    plan.exchange(first, move.first.leg + 1, move.first.leg + 1 + move.first_length,
                  move.second.route, move.second.leg + 1, move.second.leg + 1 + move.second_length);
    evaluator_->reprice(first, move.first.leg);
    evaluator_->reprice(move.second.route, move.second.leg);
  }

 private:
  /// Adds the other route's stops until the head alone is too dear.
  void grow(Head<T>& head, Cut cut, const WorkingRoute& other, int other_leg, int longest,
            double cutoff) {
    head.anchor(cut.route, cut.leg);
    for (const Node stop :
         other.stops(other_leg + 1, std::min(other.last(), other_leg + 1 + longest))) {
      head.add(stop);
      const RouteSegment& grown = head.segment(head.added());
      if (grown.distance == infinity ||
          (grown.warp.warp > tolerance && evaluator_->warp_price() * grown.warp.warp >= cutoff)) {
        head.shrink(head.added() - 1);
        return;
      }
    }
  }

  Evaluator<T>* evaluator_;
  Head<T> first_head_;
  Head<T> second_head_;
  Tail<T> first_tail_;
  Tail<T> second_tail_;
};

}  // namespace flexvrp
