#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/search/control/absence_price.h"
#include "core/search/control/run_memory.h"
#include "core/search/search_state.h"

namespace flexvrp {

/// The first part of a run, in which serving every stop comes before cost. A stop that stays out
/// gets dearer, and where vehicles are dear a route is dissolved whenever all are served. This part
/// goes on for longer while it gains. Afterwards the search goes on from the best that it reached.
template <Timing T>
class Coverage {
 public:
  /// If the run is dissolving already, the search's fleet must be frozen.
  Coverage(SearchState<T>& search, bool covers, RunMemory& memory)
      : search_(&search),
        parameters_(&search.space.parameters),
        memory_(&memory),
        fewest_vehicles_(search.space.vehicles_for_load(search.stops)) {
    if (!covers || memory.covered_at > 0) finish();
  }

  void review(double progress) {
    UnservedStops& unserved = search_->unserved;
    const double advance = std::max(0.0, progress - std::exchange(reviewed_at_, progress));
    if (active_ && !goes_on(progress)) {
      memory_->covered_at = memory_->is_covering ? std::min(progress, parameters_->latest_coverage)
                                                 : parameters_->coverage_share;
      finish();
    }
    if (unserved.required().empty() && !search_->breaks_rules()) {
      search_->fleet.tighten();
      if (may_dissolve()) dissolve_smallest_route();
    }
    const auto left = static_cast<double>(unserved.required().size());
    memory_->is_covering = active_ && left > 0;
    if (!memory_->is_covering) {
      unserved.price_absences({});
      return;
    }
    if (!unserved.are_priced())
      unserved.price_absences(
          first_absence_price(search_->space, search_->plan, search_->stops, memory_->dissolving));
    // A long run can afford prices that move slowly, and so keep the routes in better order.
    constexpr double fastest = 0.3;
    const double growth = std::min(fastest, parameters_->absence_growth * advance);
    unserved.count_absences(growth);
    memory_->longest_absence += growth;
    if (memory_->fewest_left > 0 && left >= memory_->fewest_left) return;
    memory_->fewest_left = left;
    memory_->gained_at = progress;
  }

  /// How far the cooling is. It waits for a coverage that goes on, and then makes up for that.
  [[nodiscard]] double cooled(double progress) const {
    const double share = parameters_->coverage_share;
    if (active_) return std::min(progress, share);
    if (memory_->covered_at <= share) return progress;
    return std::lerp(share, 1.0,
                     std::max(0.0, progress - memory_->covered_at) / (1 - memory_->covered_at));
  }

  /// True while routes are being dissolved, which needs every plan to keep the rules.
  [[nodiscard]] bool may_dissolve() const {
    return active_ && search_->space.vehicles_are_dear &&
           search_->plan.vehicles_used() > fewest_vehicles_;
  }

 private:
  [[nodiscard]] bool goes_on(double progress) const {
    if (progress < parameters_->coverage_share) return true;
    if (!memory_->is_covering) return false;
    const bool gains = progress - memory_->gained_at < parameters_->coverage_share / 2;
    // With a complete plan at hand, more of the run is left for its cost.
    if (memory_->dissolving)
      return gains &&
             progress < std::midpoint(parameters_->coverage_share, parameters_->latest_coverage);
    // Stops that have never been in, at any price, fit nowhere.
    const auto has_been_in = [&](Node stop) {
      return search_->unserved.absences()[stop] < memory_->longest_absence;
    };
    if (std::ranges::none_of(search_->unserved.required(), has_been_in) && !gains) return false;
    constexpr double few = 0.05;
    const bool is_close = memory_->fewest_left <= few * static_cast<double>(search_->stops.size());
    return (gains || is_close) && progress < parameters_->latest_coverage;
  }

  void finish() {
    active_ = memory_->is_covering = false;
    std::ranges::fill(search_->unserved.absences(), 0);
    const Score best = search_->best.score();
    const bool was_dissolving = std::exchange(memory_->dissolving, false);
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
    memory_->dissolving = true;
    memory_->fewest_left = 0;
  }

  SearchState<T>* search_;
  const Parameters* parameters_;
  RunMemory* memory_;
  bool active_ = true;
  int fewest_vehicles_;
  double reviewed_at_ = 1;
};

}  // namespace flexvrp
