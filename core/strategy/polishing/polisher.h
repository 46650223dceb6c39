#pragma once

#include <cmath>
#include <span>

#include "core/search/control/staged_annealing.h"
#include "core/search/work_limits.h"
#include "core/strategy/partition/pooled_routes.h"
#include "core/strategy/polishing/cycle_trader.h"
#include "core/strategy/polishing/patch.h"
#include "core/strategy/polishing/polish_memory.h"

namespace flexvrp {

/// Runs a task that polishes a plan, which never gets worse. It takes what it can from other
/// elites, and then anneals one small region after another afresh, as Taillard's POPMUSIC does.
/// An annealing mostly ends a little worse than the region was; its good parts are kept anyway, by
/// trading cycles and by set partitioning over the routes that it passed through.
template <Timing T>
class Polisher {
 public:
  Polisher(SearchState<T>& search, PolishMemory& memory, const Pace& pace)
      : search_(&search),
        parameters_(&search.space.parameters),
        memory_(&memory),
        pace_(&pace),
        met_(work_limits::pooled_stops / 4, &search.space.problem) {}

  /// Leaves the first plan, improved, as the search's best. Returns the number of iterations.
  std::uint64_t run(std::span<const Routes> plans, const Report& report) {
    search_->start_from(plans.front());
    CycleTrader<T> trader(*search_, *pace_, done_);
    for (const Routes& donor : plans.subspan(1)) trader.take_from(donor);
    const double for_regions = 1 - tour_share(*search_);
    while (!pace_->finished(done_) && pace_->progress(done_) < for_regions) {
      report(done_);
      polish_a_region();
    }
    if (!pace_->finished(done_))
      done_ += improve_tours(*search_, pace_->rest(done_), report_after(done_, report));
    return done_;
  }

 private:
  void polish_a_region() {
    Random& random = search_->random;
    // Sizes vary by up to half either way, so that no border stays where it is.
    const double effort = std::exp(memory_->effort);
    const double stops = parameters_->polish_stops * std::pow(effort, parameters_->polish_growth) *
                         std::pow(1.5, (2 * random.unit()) - 1);
    Patch patch =
        patch_around(search_->space, search_->best.routes(), random.pick(search_->stops), stops);
    SearchState<T> region(search_->space, random.next(), patch.frozen, patch.reserved);
    met_.keep_only({});
    region.route_pool = &met_;
    region.start_from(patch.routes);
    const Elite before{region.best.routes(), region.best.score()};

    const double length =
        parameters_->polish_length * std::pow(effort, 1 - parameters_->polish_growth);
    const Score annealed = anneal_afresh(region, patch, length);
    if (region.best.exists()) keep_best_of_both(region, before);
    const bool gains = region.best.exists() && region.best.score() < before.score &&
                       !is_same(region.best.score(), before.score);

    Score bearable = before.score;
    bearable.cost += parameters_->polish_loss * search_->space.cost_scale *
                     static_cast<double>(region.stops.size());
    memory_->move(parameters_->polish_step / 3 * (annealed < bearable ? 1 : -1),
                  parameters_->polish_step * (1 - (gains ? 1 / parameters_->polish_success : 0)));
    if (!gains) return;
    search_->replace(region.stops, region.best.routes());
    search_->return_to_best();
  }

  /// Returns the score of the best plan that it found, other than its start.
  Score anneal_afresh(SearchState<T>& region, const Patch& patch, double length) {
    const bool covers = !region.unserved.required().empty();
    const Cooling cooling{.to = 1 - (parameters_->polish_end / memory_->heat),
                          .heat = memory_->heat,
                          .covers = covers,
                          .diversifies = !covers};
    done_ +=
        StagedAnnealing<T>(region, patch.frozen, patch.reserved)
            .reheat(cooling, pace_->part(done_, length * static_cast<double>(region.stops.size())));
    return region.best.score();
  }

  /// Makes the region's best plan at least as good as the one before the annealing.
  void keep_best_of_both(SearchState<T>& region, Elite before) {
    Elite after{region.best.routes(), region.best.score()};
    CycleTrader<T> trader(region, *pace_, done_);
    const auto improve = [&](Elite& own, const Elite& donor) {
      region.start_from(own.routes);
      trader.take_from(donor.routes);
      own = {region.best.routes(), region.best.score()};
    };
    improve(after, before);
    improve(before, after);
    const Elite& better = after.score < before.score ? after : before;
    if (const auto routes = best_of_pooled_routes(region, met_, better)) region.start_from(*routes);
  }

  SearchState<T>* search_;
  const Parameters* parameters_;
  PolishMemory* memory_;
  const Pace* pace_;
  RoutePool met_;
  std::uint64_t done_ = 0;
};

}  // namespace flexvrp
