#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/search/plan/working_plan.h"
#include "core/search/rebuild/insertion_scan.h"
#include "core/search/walk/inspector.h"

namespace flexvrp {

/// What inserting into a route needs to know of its day and its goods, leg by leg.
struct Outline {
  /// One leg's load in one dimension.
  struct Load {
    double on_board = 0;
    double peak_before = 0;  ///< The highest in its trip up to this leg, and from it on.
    double peak_after = 0;
  };

  std::uint64_t version = ~std::uint64_t{0};
  int docks = 0;
  double drive = 0;  ///< Relaxed.
  ScanDay day;

  std::vector<Load> loads;  ///< By leg, then dimension. Empty without goods.
  // By position. All but the first are empty without releases.
  std::vector<float> elapsed;
  std::vector<int> trip_starts;  ///< The position of the departure or dock before it.
  std::vector<Warp> heads;       ///< As the route's, but with the releases.
  std::vector<Warp> tails;
  std::vector<float> ready;
  std::vector<float> latest;
};

/// The outlines of a plan's routes, each made when it is asked for. Most changes are undone, so the
/// outline from before a change is kept beside the present one.
class Outlines {
 public:
  explicit Outlines(WorkingPlan& plan)
      : plan_(&plan), problem_(&plan.problem()), itinerary_(plan.problem()) {}

  /// The route's cost must be current. Valid until the plan changes.
  const Outline& of(RouteId id) {
    if (std::ssize(by_route_) < plan_->end_route()) by_route_.resize(plan_->end_route());
    const std::uint64_t version = plan_->freshness(id).version;
    auto& [committed, changed] = by_route_[id];
    if (committed.version == version) return committed;
    if (changed.version == version && plan_->is_touched(id)) return changed;
    return renew(id);
  }

  /// What the route's trips would carry above capacity with a stop that is in no shipment.
  [[nodiscard]] double excess_with(RouteId id, const Outline& outline, int leg, Node stop) const {
    const WorkingRoute& route = plan_->route(id);
    const double* capacity = problem_->vehicles[route.vehicle()].trip_capacity.data();
    const std::size_t dimensions = problem_->dimensions;
    double excess = route.costs.excess;
    for (std::size_t each = 0; each < dimensions; ++each) {
      const Outline::Load& load = outline.loads[(leg * dimensions) + each];
      const std::size_t entry = (stop * dimensions) + each;
      const double peak = std::max(load.peak_before + problem_->demands[entry],
                                   load.peak_after + problem_->goods.pickups[entry]);
      const double before = std::max({load.peak_before, load.peak_after, capacity[each]});
      excess += std::max(0.0, peak - before);
    }
    return excess > tolerance ? excess : 0;
  }

  /// The least of that over the legs of a route that has one trip.
  [[nodiscard]] double least_excess_with(RouteId id, Node stop);

 private:
  const Outline& renew(RouteId id);
  void weigh(const WorkingRoute& route, Outline& out) const;
  void time_with_releases(const WorkingRoute& route, Outline& out);
  void measure_day(const WorkingRoute& route, Outline& out) const;

  WorkingPlan* plan_;
  const CompiledProblem* problem_;
  std::vector<std::array<Outline, 2>> by_route_;
  Itinerary itinerary_;
  std::vector<TimedCall> timed_;
};

}  // namespace flexvrp
