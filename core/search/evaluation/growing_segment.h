#pragma once

#include <vector>

#include "core/search/evaluation/evaluator.h"
#include "core/search/evaluation/route_sums.h"

namespace flexvrp {

/// A head or a tail of a route that a move would build.
struct RouteSegment {
  Node edge = 0;  ///< The node at its open end.
  int stops = 0;
  Warp warp;
  double distance = 0;  ///< Infinite if it lacks a road, or its vehicle may not serve a stop.
  double busy = 0;      ///< Relaxed gaps; a head's includes the service at its edge.
};

/// A route's head (forward) or tail (backward), with stops added one by one at its open end. Every
/// length stays available, and each costs one DP step, taken only if a move gets past the bounds.
template <Timing T, Direction direction>
class GrowingSegment {
 public:
  using State = T::State;

  GrowingSegment(Evaluator<T>& evaluator, RouteSums& sums)
      : evaluator_(&evaluator),
        sums_(&sums),
        problem_(&evaluator.plan().problem()),
        dimensions_(problem_->dimensions),
        segments_(problem_->node_count() * (problem_->has_reloads() ? 2 : 1)),
        loads_(segments_.size() * dimensions_) {}

  /// Starts again from the head that ends, or the tail that starts, at this position.
  void anchor(RouteId id, int position) {
    const WorkingRoute& route = evaluator_->plan().route(id);
    id_ = id;
    position_ = position;
    vehicle_ = route.vehicle();
    network_ = &route.network();
    added_ = 0;
    exact_ = 0;
    headroom_ = 0;
    const Node edge = route.node(position);
    const double* sums = sums_->up_to(id, position);
    if constexpr (is_head) {
      segments_[0] = {edge, position, route.head(position), sums[RouteSums::distance],
                      sums[RouteSums::busy] + problem_->relaxation.places[edge].service};
      std::copy_n(sums + RouteSums::load, dimensions_, loads_.data());
    } else {
      segments_[0] = {edge, route.last() - position, route.tail(position),
                      route.length() - sums[RouteSums::distance],
                      route.busy() - sums[RouteSums::busy]};
      for (std::size_t each = 0; each < dimensions_; ++each) {
        loads_[each] =
            route.load()[each] - sums[RouteSums::load + each] + problem_->demand(edge)[each];
      }
    }
  }

  void add(Node stop) {
    const RouteSegment& before = segments_[added_];
    const Road road =
        is_head ? network_->road(before.edge, stop) : network_->road(stop, before.edge);
    const bool allowed = road.exists() && problem_->allows(vehicle_, stop);
    const RelaxedPlace& place = problem_->relaxation.places[stop];
    const double drive = allowed ? problem_->relaxation.drive_share * road.drive : 0;
    segments_[added_ + 1] = {
        stop, before.stops + 1,
        is_head ? before.warp.then(drive, place) : before.warp.after(drive, place),
        allowed ? before.distance + road.distance : infinity, before.busy + drive + place.service};
    double* load = &loads_[added_ * dimensions_];
    for (std::size_t each = 0; each < dimensions_; ++each) {
      load[dimensions_ + each] = load[each] + problem_->demand(stop)[each];
    }
    ++added_;
  }

  /// Takes back all but the first `added` stops.
  void shrink(int added) {
    added_ = added;
    exact_ = std::min(exact_, added);
  }

  [[nodiscard]] int added() const { return added_; }
  [[nodiscard]] int vehicle() const { return vehicle_; }
  [[nodiscard]] const RouteSegment& segment(int added) const { return segments_[added]; }
  [[nodiscard]] std::span<const double> load(int added) const {
    return {&loads_[added * dimensions_], dimensions_};
  }

  [[nodiscard]] const Network& network() const { return *network_; }

  /// A head starts the itinerary, and a tail ends it.
  void spell_out(int added, Itinerary& out) const {
    const WorkingRoute& route = evaluator_->plan().route(id_);
    if constexpr (is_head) {
      out.begin(route, position_);
      for (int each = 1; each <= added; ++each) out.add(segments_[each].edge);
    } else {
      for (int each = added; each >= 1; --each) out.add(segments_[each].edge);
      out.add(route, position_, route.last());
    }
  }

  /// The least timing cost before any stop was added.
  double least() {
    evaluator_->need_up_to(id_, evaluator_->plan().route(id_).costs.timing);
    return T::least(anchored());
  }

  /// The function with the first `added` stops, correct at least up to `headroom` above least().
  /// Leaving out the rest keeps a step's work from growing with the route.
  const State& state(int added, double headroom) {
    const double floor = least();
    if (added == 0) {
      evaluator_->need_up_to(id_, floor + headroom);
      return anchored();
    }
    if (headroom > headroom_) {
      // With room to spare, so that the next few moves can use the same steps.
      headroom_ = 2 * headroom;
      exact_ = 0;
    }
    if (exact_ == 0) evaluator_->need_up_to(id_, floor + headroom_);
    if (std::ssize(states_) < added) states_.resize(added);
    for (; exact_ < added; ++exact_) {
      const Node inner = segments_[exact_].edge;
      const Node outer = segments_[exact_ + 1].edge;
      evaluator_->timing().extend(
          direction, exact_ == 0 ? anchored() : states_[exact_ - 1],
          is_head ? Step{vehicle_, inner, outer} : Step{vehicle_, outer, inner}, floor + headroom_,
          states_[exact_]);
    }
    return states_[added - 1];
  }

 private:
  static constexpr bool is_head = direction == Direction::forward;

  const State& anchored() {
    return is_head ? evaluator_->forward(id_, position_) : evaluator_->backward(id_, position_);
  }

  Evaluator<T>* evaluator_;
  RouteSums* sums_;
  const CompiledProblem* problem_;
  const Network* network_ = nullptr;
  std::size_t dimensions_;
  RouteId id_ = no_route;
  int position_ = 0;
  int vehicle_ = 0;
  int added_ = 0;
  int exact_ = 0;  ///< How many of the added stops have their state.
  double headroom_ = 0;
  std::vector<RouteSegment> segments_;
  std::vector<double> loads_;
  std::vector<State> states_;
};

}  // namespace flexvrp
