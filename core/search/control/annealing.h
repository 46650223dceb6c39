#pragma once

#include <algorithm>
#include <cmath>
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

  /// How much of it lies before a point of the run.
  [[nodiscard]] double share_before(double point) const {
    if (to <= point) return point > 0 ? 1 : 0;
    return from < point ? (point - from) / (to - from) : 0;
  }

  /// As a part of the run that would reach from `begin` to `end` of this one.
  [[nodiscard]] Cooling within(double begin, double end) const {
    Cooling stage = *this;
    stage.from = std::clamp((from - begin) / (end - begin), 0.0, 1.0);
    stage.to = std::clamp((to - begin) / (end - begin), 0.0, 1.0);
    return stage;
  }
};

/// The default search, with ruins around the stops of `focus`. Returns the number of iterations.
template <Timing T>
std::uint64_t anneal(
    SearchState<T>& search, std::span<const Node> focus, RunMemory& memory, const Cooling& cooling,
    const Pace& pace, const Report& report = [](std::uint64_t) {}) {
  const Parameters& parameters = search.space.parameters;
  Pricing<T> pricing(search, memory, cooling.part);
  Coverage<T> coverage(search, cooling.covers, memory);
  double temperature = 0;
  std::uint64_t done = 0;
  for (; !pace.finished(done); ++done) {
    if (done % parameters.review_interval == 0) {
      const double progress = std::lerp(cooling.from, cooling.to, pace.progress(done));
      search.plan.recount();
      coverage.review(progress);
      const double warmth = cooling.heat * (1 - coverage.cooled(progress));
      temperature = search.space.temperature_scale * parameters.cold *
                    std::pow(parameters.hot / parameters.cold, warmth);
      search.evaluator.prices.skip = pricing.prize_factor(warmth);
      search.evaluator.prices.fixed_cost_factor = pricing.fixed_cost_factor(warmth);
      const bool stuck = !coverage.may_dissolve() && !pricing.review(progress, warmth);
      if (stuck && search.best.score().left_out() <= search.score().left_out())
        search.return_to_best();
      report(done);
      if (cooling.diversifies && progress < parameters.coverage_share) search.best.forget();
    }
    const double threshold = -temperature * std::log(1 - search.random.unit());
    if (search.ruin_and_recreate(focus, threshold)) {
      search.commit(search.ruin.stops());
    } else {
      search.undo();
    }
  }
  search.evaluator.prices.skip = 1;
  search.evaluator.prices.fixed_cost_factor = 0;
  search.unserved.price_absences({});
  return done;
}

}  // namespace flexvrp
