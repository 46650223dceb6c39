#pragma once

#include "core/search/evaluation/growing_segment.h"

namespace flexvrp {

template <Timing T>
using Head = GrowingSegment<T, Direction::forward>;
template <Timing T>
using Tail = GrowingSegment<T, Direction::backward>;

/// The route made of a head, one leg and a tail, both for the same vehicle type. Building it gives
/// a lower bound from distance, load and warp; the exact cost takes one join. Neither depends on
/// the route's length, but for the rules that concern a whole route: a candidate that passes all
/// else is walked. Costs are at the search's prices, and infinite for a forbidden route.
template <Timing T>
class Candidate {
 public:
  Candidate(Evaluator<T>& evaluator, Head<T>& head, int head_added, Tail<T>& tail, int tail_added)
      : evaluator_(&evaluator),
        head_(&head),
        tail_(&tail),
        head_added_(head_added),
        tail_added_(tail_added) {
    const RouteSegment& front = head.segment(head_added);
    const RouteSegment& back = tail.segment(tail_added);
    if (front.stops + back.stops == 0) return;
    const CompiledProblem& problem = evaluator.plan().problem();
    const CompiledVehicle& vehicle = problem.vehicles[head.vehicle()];
    const Road road = head.network().road(front.edge, back.edge);
    const double distance = front.distance + road.distance + back.distance;
    if (distance + road.drive == infinity || distance > vehicle.most.distance + tolerance) {
      bound_ = infinity;
      return;
    }
    const double excess = excess_load(head.load(head_added), tail.load(tail_added).data(), vehicle);
    const double drive = problem.relaxation.drive_share * road.drive;
    untimed_ = vehicle.fixed_cost + (vehicle.distance_price * distance) +
               (vehicle.day.wage * (front.busy + drive + back.busy)) +
               (excess > 0 ? evaluator.prices.excess * excess : 0);
    const double warp = Warp::join(front.warp, drive, back.warp);
    bound_ = untimed_ + (warp > tolerance ? evaluator.warp_price() * warp : 0);
    settled_ = evaluator.warp_settles(warp);
    needs_walk_ = problem.has_long_rules;
    settled_ = settled_ || problem.pauses_may_pay;
  }

  [[nodiscard]] double bound() const { return bound_; }

  /// A second bound, from the stored minima too. It may bring stale functions up to date.
  [[nodiscard]] double closer_bound() const {
    return settled_ ? bound_
                    : std::max(bound_, untimed_ + (evaluator_->prices.timing * least_timing()));
  }

  /// Exact if it is below `cutoff`, and otherwise at least `cutoff`.
  [[nodiscard]] double cost(double cutoff) const {
    const double joined = joined_cost(cutoff);
    return needs_walk_ && joined < cutoff ? walked_cost(cutoff) : joined;
  }

 private:
  [[nodiscard]] double joined_cost(double cutoff) const {
    if (settled_ || bound_ >= cutoff) return bound_;
    const double price = evaluator_->prices.timing;
    const double least = least_timing();
    if (untimed_ + (price * least) >= cutoff) return infinity;
    const double headroom = ((cutoff - untimed_) / price) - least;
    // Most joins rise little above the minima, so first try with what recent ones needed.
    double& usual = evaluator_->usual_headroom;
    double timing = join(std::min(usual, headroom));
    if (timing - least > usual && usual < headroom) {
      timing = join(headroom);
      if (timing < infinity) usual = std::min(headroom, 2 * (timing - least));
    }
    constexpr double fading = 0.999;
    usual *= fading;
    return untimed_ + (price * timing);
  }

  [[nodiscard, gnu::noinline]] double walked_cost(double cutoff) const {
    const Prices& prices = evaluator_->prices;
    Itinerary& route = evaluator_->rules().itinerary();
    head_->spell_out(head_added_, route);
    tail_->spell_out(tail_added_, route);
    const double ceiling = Evaluator<T>::is_hard ? infinity : (cutoff - untimed_) / prices.timing;
    const RouteCost costs = evaluator_->costs_of(route, ceiling);
    return prices.faults(costs) > 0 ? infinity : prices.cost(costs);
  }

  [[nodiscard]] double least_timing() const { return head_->least() + tail_->least(); }
  [[nodiscard]] double join(double headroom) const {
    const Step leg{head_->vehicle(), head_->segment(head_added_).edge,
                   tail_->segment(tail_added_).edge};
    const auto& front = head_->state(head_added_, headroom);
    return evaluator_->timing().join(front, leg, tail_->state(tail_added_, headroom));
  }

  Evaluator<T>* evaluator_;
  Head<T>* head_;
  Tail<T>* tail_;
  int head_added_;
  int tail_added_;
  double untimed_ = 0;
  double bound_ = 0;
  bool settled_ = true;  ///< The stored functions have nothing to add to the bound.
  bool needs_walk_ = false;
};

/// The cost of two routes together: exact if it is below `cutoff`, and otherwise at least that.
template <Timing T>
[[nodiscard]] double cost_of_both(const Candidate<T>& first, const Candidate<T>& second,
                                  double cutoff) {
  if (const double bound = first.bound() + second.bound(); bound >= cutoff) return bound;
  const double second_bound = second.closer_bound();
  if (second_bound >= cutoff) return infinity;
  const double first_cost = first.cost(cutoff - second_bound);
  if (first_cost + second_bound >= cutoff) return infinity;
  return first_cost + second.cost(cutoff - first_cost);
}

template <Timing T>
[[nodiscard]] double route_cost(const Evaluator<T>& evaluator, RouteId id) {
  return evaluator.prices.cost(evaluator.plan().route(id).costs);
}

}  // namespace flexvrp
