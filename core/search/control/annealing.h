#pragma once

#include <cmath>
#include <functional>
#include <span>

#include "core/search/control/coverage.h"
#include "core/search/control/pricing.h"
#include "core/search/search_state.h"

namespace flexvrp {

/// Which part of a run's cooling to go through.
struct Cooling {
  double from = 0;  ///< 0 is the run's start and 1 its end.
  double to = 1;
  double heat = 1;  ///< Where the run starts between the coldest (0) and hottest (1) temperature.
  bool covers = true;  ///< The run begins by putting service and fleet before cost.
  /// Its best plan comes from the colder part alone, so that it is a new plan and not the start.
  /// There may then be none. A run that diversifies must not cover.
  bool diversifies = false;
  double part = 1;  ///< The search's share of the stops, while other tasks cool the rest.
};

/// The default search, with ruins around the stops of `focus`. Returns the number of iterations.
template <Timing T>
std::uint64_t anneal(
    SearchState<T>& search, std::span<const Node> focus, RunMemory& memory, const Cooling& cooling,
    const Pace& pace, const std::function<void()>& report = [] {}) {
  const Parameters& parameters = search.space.parameters;
  Pricing<T> pricing(search, memory, cooling.part);
  const bool is_whole = cooling.from == 0 && cooling.to == 1;
  if (!Evaluator<T>::is_hard && is_whole && search.random.chance(parameters.full_price_chance)) {
    pricing.forgo_discount();
  }
  Coverage<T> coverage(search, cooling.covers ? cooling.from : 1, memory.dissolving);
  double temperature = 0;
  std::uint64_t done = 0;
  for (; !pace.finished(done); ++done) {
    if (done % parameters.review_interval == 0) {
      const double progress = std::lerp(cooling.from, cooling.to, pace.progress(done));
      const double warmth = cooling.heat * (1 - progress);
      temperature = search.space.temperature_scale * parameters.cold *
                    std::pow(parameters.hot / parameters.cold, warmth);
      search.evaluator.prices.skip = pricing.prize_factor(warmth);
      search.evaluator.prices.fixed_cost_factor = pricing.fixed_cost_factor(warmth);
      search.plan.recount();
      coverage.review(progress);
      const bool stuck = !coverage.may_dissolve() && !pricing.review(progress, warmth);
      if (stuck && search.best.score().left_out() <= search.score().left_out())
        search.return_to_best();
      report();
      if (cooling.diversifies && progress < parameters.diversify_until) search.best.forget();
    }
    const double threshold = -temperature * std::log(1 - search.random.unit());
    if (search.ruin_and_recreate(focus, threshold)) {
      search.commit(search.ruin.stops());
    } else {
      search.plan.undo();
    }
    coverage.after_iteration();
  }
  search.evaluator.prices.skip = 1;
  search.evaluator.prices.fixed_cost_factor = 0;
  search.relax_timing(false);
  return done;
}

}  // namespace flexvrp
