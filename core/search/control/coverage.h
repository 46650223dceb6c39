#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/search/search_state.h"

namespace flexvrp {

/// The first part of a run, in which serving every stop comes before cost. Stops that stay out grow
/// more urgent, and where vehicles are dear a route is dissolved whenever all are served.
/// Afterwards the search goes on from the best that this reached.
template <Timing T>
class Coverage {
 public:
  /// If the run is `dissolving` already, the search's fleet must be frozen.
  Coverage(SearchState<T>& search, double progress, bool& dissolving)
      : search_(&search), dissolving_(&dissolving), fewest_vehicles_(vehicles_for_load()) {
    if (progress >= search.space.parameters.coverage_share) finish();
  }

  void after_iteration() {
    if (active_) search_->unserved.count_absences();
  }

  void review(double progress) {
    if (active_ && progress >= search_->space.parameters.coverage_share) finish();
    if (!search_->unserved.required().empty() || search_->breaks_rules()) return;
    search_->fleet.tighten();
    if (may_dissolve()) dissolve_smallest_route();
  }

  /// True while routes are being dissolved, which needs every plan to keep the rules.
  [[nodiscard]] bool may_dissolve() const {
    return active_ && search_->space.vehicles_are_dear &&
           search_->plan.vehicles_used() > fewest_vehicles_;
  }

 private:
  void finish() {
    active_ = false;
    std::ranges::fill(search_->unserved.absences(), 0);
    const Score best = search_->best.score();
    const bool was_dissolving = std::exchange(*dissolving_, false);
    if (!was_dissolving && search_->score().left_out() <= best.left_out()) return;
    if (was_dissolving) {
      search_->fleet.match(best);
    } else {
      search_->fleet.lift();
    }
    search_->return_to_best();
  }

  void dissolve_smallest_route() {
    const WorkingPlan& plan = search_->plan;
    RouteId smallest = no_route;
    for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) {
      if (plan.route(id).empty()) continue;
      if (smallest == no_route || plan.route(id).stop_count() < plan.route(smallest).stop_count()) {
        smallest = id;
      }
    }
    search_->clear(smallest);
    search_->commit(search_->stops);
    search_->fleet.freeze();
    *dissolving_ = true;
  }

  /// A lower bound on the fleet.
  [[nodiscard]] int vehicles_for_load() const {
    const CompiledProblem& problem = search_->space.problem;
    double vehicles = 0;
    for (std::size_t dimension = 0; dimension < problem.dimensions; ++dimension) {
      double demand = 0;
      double largest = tolerance;
      for (const Node stop : search_->stops) {
        if (search_->unserved.is_required(stop)) demand += problem.demand(stop)[dimension];
      }
      for (const CompiledVehicle& vehicle : problem.vehicles) {
        largest = std::max(largest, vehicle.most.demand[dimension]);
      }
      if (problem.excess_load_price == infinity) vehicles = std::max(vehicles, demand / largest);
    }
    return static_cast<int>(std::clamp(std::ceil(vehicles - tolerance), 1.0, 1e9));
  }

  SearchState<T>* search_;
  bool* dissolving_;  ///< The fleet is limited to fewer vehicles than the run has had.
  bool active_ = true;
  int fewest_vehicles_;
};

}  // namespace flexvrp
