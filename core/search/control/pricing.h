#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/search/control/run_memory.h"
#include "core/search/search_state.h"

namespace flexvrp {

/// Tight plans are far better connected if a hot search may bend the rules. So it breaks hard
/// capacities and windows at a price, steered so that a falling share of the routes does.
template <Timing T>
class Pricing {
 public:
  /// The steered prices are kept in `memory` too. `part` is the search's share of the stops
  /// that cool together.
  Pricing(SearchState<T>& search, RunMemory& memory, double part = 1)
      : search_(&search),
        part_(part),
        memory_(&memory),
        parameters_(&search.space.parameters),
        steers_excess_(search.space.problem.excess_load_price == infinity),
        usual_timing_price_(search.space.cost_scale / search.space.time_scale) {
    double demand = 0;
    const CompiledProblem& problem = search.space.problem;
    for (const Node stop : search.stops) demand += problem.handled[stop];
    const auto stops = static_cast<double>(search.stops.size());
    usual_excess_price_ = search.space.cost_scale * (demand > 0 ? stops / demand : 1);
    find_least_prices();
  }

  /// The problem's own prices, with those in memory for its hard rules.
  [[nodiscard]] Prices remembered() const {
    Prices prices = search_->evaluator.true_prices();
    if (steers_timing && memory_->timing_price > 0) prices.timing = memory_->timing_price;
    if (steers_excess_ && memory_->excess_price > 0) prices.excess = memory_->excess_price;
    return prices;
  }

  /// Puts a price on each hard rule that has none yet.
  void loosen() {
    const double first = parameters_->first_price;
    if (memory_->timing_price == 0) {
      memory_->timing_price = std::max(first * usual_timing_price_, least_timing_price_);
    }
    if (memory_->excess_price == 0) {
      memory_->excess_price = std::max(first * usual_excess_price_, least_excess_price_);
    }
  }

  /// `progress` rises from 0 to 1 in a run, and `warmth` falls to 0 as the temperature does.
  /// False if not even the highest price has brought the plan back within the rules.
  [[nodiscard]] bool review(double progress, double warmth) {
    // With stops unserved, a low price would let them in by breaking rules for good.
    if (search_->unserved.required().empty()) return steer(progress, warmth);
    if (!search_->unserved.are_priced()) allow_lateness();
    return true;
  }

  void loosen_windows() {
    const double excess_price = memory_->excess_price;
    loosen();
    memory_->excess_price = excess_price;
    search_->evaluator.prices = remembered();
  }

  /// In a rigid view, lets stops in late if the problem does.
  void allow_lateness() {
    if (search_->space.price_of_lateness == infinity) return;
    search_->evaluator.prices.timing = memory_->timing_price = search_->space.price_of_lateness;
  }

  /// The factor on skip costs. A hot plan drives further than it will in the end, so at their true
  /// price it would give up routes that pay.
  [[nodiscard]] double prize_factor(double warmth) const {
    return std::pow(parameters_->first_prize_factor,
                    share_left(warmth, parameters_->true_costs_by));
  }

  /// A hot plan is untidy and needs more vehicles, and routes close far less easily than they open.
  [[nodiscard]] double fixed_cost_factor(double warmth) const {
    if (search_->unserved.are_priced()) return -1;    // No stop may stay out to save a vehicle.
    if (search_->space.has_optional_stops) return 0;  // It would skip them instead.
    return parameters_->first_fixed_cost_factor * share_left(warmth, parameters_->true_costs_by);
  }

 private:
  static constexpr bool steers_timing = Evaluator<T>::is_hard;

  bool steer(double progress, double warmth) {
    // In a short run, prices must move faster to get as far.
    const double advance = std::max(0.0, progress - std::exchange(reviewed_at_, progress));
    const double sweeps =
        parameters_->review_interval /
        std::max(static_cast<double>(search_->stops.size()), parameters_->small_plan_stops);
    const double step =
        std::exp(std::max(parameters_->price_step * sweeps, parameters_->price_reach * advance));
    const double leeway =
        search_->plan.vehicles_used() * share_left(warmth, parameters_->strict_by);
    const RouteCost& costs = search_->plan.costs();
    memory_->was_on_time = memory_->was_on_time || memory_->timing_price == 0;
    loosen();
    const auto factor = [&](double broken, double allowed) {
      if (broken > allowed) return step;
      // Equal steps settle where a rule is broken half of the time. That must hold for the whole
      // plan and not for each of its regions, or it would never keep the rules.
      const double often = std::clamp(allowed, part_ / 2, 0.5);
      return std::pow(step, -often / (1 - often));
    };
    const bool stuck_on_load =
        steers_excess_ && move(memory_->excess_price, usual_excess_price_, least_excess_price_,
                               factor(costs.overloaded, leeway * parameters_->overloaded_share));
    const bool stuck_on_time =
        steers_timing && move(memory_->timing_price, usual_timing_price_, least_timing_price_,
                              factor(costs.late, leeway * parameters_->late_share));
    // At the true price, a tight plan would give up a structure that keeps all windows.
    constexpr double to_keep_windows = 5;
    memory_->timing_price =
        std::min(memory_->timing_price,
                 (memory_->was_on_time ? to_keep_windows : 1) * search_->space.price_of_lateness);
    search_->evaluator.prices.excess = remembered().excess;
    if (steers_timing) search_->evaluator.prices.timing = remembered().timing;
    return !stuck_on_load && (!stuck_on_time || search_->space.price_of_lateness < infinity);
  }

  /// True if the price can rise no further.
  static bool move(double& price, double usual, double least, double factor) {
    // In multiples of the usual price, which is what a short leg costs for its load or its time.
    constexpr double lowest = 0.1;
    constexpr double highest = 1e4;
    const double most = std::max(highest * usual, least / lowest);
    price = std::clamp(price * factor, std::max(lowest * usual, least), most);
    return price == most;
  }

  /// What overloading a vehicle, or overrunning its day, must cost so that it saves no far trip.
  void find_least_prices() {
    const SearchSpace& space = search_->space;
    double farthest = 0;
    for (const Node stop : search_->stops) {
      if (space.remoteness[stop] < infinity) farthest = std::max(farthest, space.remoteness[stop]);
    }
    const double trips =
        parameters_->least_price *
        std::max(1.0, static_cast<double>(space.stops.size()) / parameters_->large_start_stops);
    double for_load = infinity;
    double for_time = infinity;
    for (std::size_t type = 0; type < space.problem.vehicles.size(); ++type) {
      const CompiledVehicle& vehicle = space.problem.vehicles[type];
      const RelaxedShift& shift = space.problem.relaxation.shifts[type];
      const double cost = trips * vehicle.distance_price * farthest;
      double load = 0;
      for (const double most : vehicle.most.trip_demand)
        load = std::max(load, most < infinity ? most : 0);
      const double day = std::min(
          {shift.back.close - shift.departure.open, vehicle.day.longest, vehicle.most.drive});
      if (load > 0) for_load = std::min(for_load, cost / load);
      if (day > 0 && day < infinity) for_time = std::min(for_time, cost / day);
    }
    least_excess_price_ = for_load < infinity ? for_load : 0;
    least_timing_price_ = for_time < infinity ? for_time : 0;
  }

  /// Falls from 1 at the hottest to 0 when the share `until` of the cooling is done.
  static double share_left(double warmth, double until) {
    return std::max(0.0, 1 - ((1 - warmth) / until));
  }

  SearchState<T>* search_;
  double part_;
  RunMemory* memory_;
  const Parameters* parameters_;
  bool steers_excess_;

  double usual_timing_price_;
  double usual_excess_price_ = 0;
  double least_timing_price_ = 0;
  double least_excess_price_ = 0;
  double reviewed_at_ = 1;
};

}  // namespace flexvrp
