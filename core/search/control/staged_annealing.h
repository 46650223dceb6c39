#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/schedule/forms/hard_timing.h"
#include "core/search/control/annealing.h"
#include "core/search/plan/slot_choices.h"
#include "core/search/tour/tour_stage.h"

namespace flexvrp {

/// Loads a plan that may be late, or hurry, in a way that a rigid view does not know.
template <Timing T>
void load_exact_plan(SearchState<T>& rigid, const Routes& routes, RunMemory& memory) {
  Pricing<T> pricing(rigid, memory);
  pricing.loosen_windows();
  rigid.load(routes);
  if (rigid.unserved.required().empty() || rigid.space.price_of_lateness < infinity) return;
  // The price would let the other stops in by breaking windows for good.
  memory.timing_price = 0;
  rigid.evaluator.prices = pricing.remembered();
  rigid.mend();
}

/// Takes a search through the stages of a run. Where exact timing is slow, the run first cools the
/// rigid view of the problem, and exact timing has only the last share of the clock. Where routes
/// are long and their order is a matter of length, chains of exchanges have that last share.
template <Timing T>
class StagedAnnealing {
 public:
  /// The search was made with these `frozen` routes and `reserved` stops.
  explicit StagedAnnealing(SearchState<T>& search, const Routes& frozen = {},
                           std::span<const std::uint64_t> reserved = {})
      : search_(&search), parameters_(&search.space.parameters) {
    const SearchSpace* view = search.space.rigid.get();
    if (view == nullptr) return;
    SlotChoices* slots = view->slots.empty() ? nullptr : &slots_.emplace(*view);
    rigid_.emplace(slots != nullptr ? slots->space() : *view, search.random.next(), frozen,
                   reserved, slots);
  }

  /// `load` gives the state that goes first its plan, and returns the Pace. It may still change
  /// `focus`. Returns the number of iterations.
  template <class Load>
  std::uint64_t run(
      Load load, const std::vector<Node>& focus, RunMemory& memory, const Cooling& cooling,
      const Report& report = [](std::uint64_t) {}) {
    if constexpr (!Evaluator<T>::is_hard) {
      if (rigid_) return run_in_both_views(load, focus, memory, cooling, report);
    }
    const Pace pace = load(*search_);
    const double annealed = 1 - tour_share(*search_);
    const double share = cooling.share_before(annealed);
    std::uint64_t done = 0;
    if (share > 0) {
      done = anneal(*search_, focus, memory, cooling.within(0, annealed),
                    pace.first_stage(share, tour_slowdown), report);
    }
    if (share < 1 && !pace.finished(done))
      done += improve_tours(*search_, pace.rest(done), report_after(done, report));
    return done;
  }

  /// A whole run from the search's present plan.
  std::uint64_t reheat(const Cooling& cooling, const Pace& pace) {
    RunMemory memory;
    const auto load = [&]<Timing First>(SearchState<First>& first) {
      if (first.space.is_rigid_view) load_exact_plan(first, routes_of(search_->plan), memory);
      first.fleet.tighten();
      return pace;
    };
    return run(load, search_->sweep, memory, cooling);
  }

  /// The plan from which the run goes on.
  [[nodiscard]] Routes last() const { return last_ ? *last_ : routes_of(search_->plan); }
  /// Those of the view that it goes on in.
  [[nodiscard]] const std::vector<double>& absences() {
    return last_ && rigid_ ? rigid_->unserved.absences() : search_->unserved.absences();
  }

 private:
  template <class Load>
  std::uint64_t run_in_both_views(Load load, const std::vector<Node>& focus, RunMemory& memory,
                                  const Cooling& cooling, const Report& report) {
    const double handover = 1 - search_->space.exact_share;
    // A cooling that stops short of the end still has both stages.
    const double end =
        cooling.from == 0 && cooling.diversifies && cooling.to > handover ? cooling.to : 1;
    const double share = cooling.share_before(handover * end);
    Cooling exact = share < 1 ? cooling.within(handover * end, end) : cooling;
    exact.heat = std::min(cooling.heat, parameters_->mild_heat);
    exact.diversifies = false;
    last_.reset();
    if (share == 0) {
      const Pace pace = load(*search_);
      return anneal_exactly(focus, memory, exact, pace, report);
    }

    rigid_->route_pool = search_->route_pool;
    rigid_->best.forget();
    const Pace pace = load(*rigid_);
    const Cooling first = cooling.within(0, handover * end);

    const std::uint64_t done = anneal(*rigid_, focus, memory, first,
                                      pace.first_stage(share, search_->space.slowdown), report);
    if (share == 1) {
      last_ = routes_of(rigid_->plan);
    } else {
      memory = {.excess_price = memory.excess_price};
    }
    if (cooling.diversifies && first.from < parameters_->coverage_share) search_->best.forget();
    hand_over(memory, pace);
    if (share == 1 || pace.finished(done)) return done;
    return done + anneal_exactly(focus, memory, exact, pace.rest(done), report_after(done, report));
  }

  std::uint64_t anneal_exactly(const std::vector<Node>& focus, RunMemory& memory, Cooling cooling,
                               const Pace& pace, const Report& report) {
    // Vehicles have been saved already.
    cooling.covers = cooling.covers && !search_->unserved.required().empty() &&
                     !search_->space.vehicles_are_dear;
    return anneal(*search_, focus, memory, cooling, pace, report);
  }

  /// Loading is what checks a plan and finds its true cost.
  void hand_over(RunMemory memory, const Pace& pace) {
    const bool may_be_late = rigid_->space.price_of_lateness < infinity;
    search_->evaluator.prices = Pricing<T>(*search_, memory).remembered();
    search_->fleet.lift();
    if (rigid_->best.exists()) search_->load(rigid_->best.routes());
    if (may_be_late && !memory.dissolving) {
      Pricing<HardTiming>(*rigid_, memory).allow_lateness();
      rigid_->complete(pace);
    }
    if (may_be_late || !rigid_->best.exists()) search_->load(routes_of(rigid_->plan));
    search_->fleet.tighten();
    if (!search_->unserved.required().empty()) search_->complete(pace);
  }

  SearchState<T>* search_;
  const Parameters* parameters_;
  std::optional<SlotChoices> slots_;
  std::optional<SearchState<HardTiming>> rigid_;
  std::optional<Routes> last_;  ///< Set while the run is in the rigid view.
};

}  // namespace flexvrp
