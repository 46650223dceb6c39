#pragma once

#include <algorithm>
#include <cmath>

#include "core/search/run_memory.h"
#include "core/search/workshop.h"

namespace flexvrp {

/// Lets a search break hard capacities and hard windows at a price, which it steers so that a
/// falling share of the routes does. Tight plans are far better connected that way.
template <Timing T>
class Pricing {
 public:
  Pricing(Workshop<T>& shop, const RunMemory& memory) : shop_(&shop) {
    const CompiledProblem& problem = shop.space.problem;
    double demand = 0;
    for (const Node stop : shop.stops) {
      for (const double amount : problem.demand(stop)) demand += amount;
    }
    const auto stops = static_cast<double>(shop.stops.size());
    usual_excess_price_ = demand > 0 ? shop.space.cost_scale * stops / demand : infinity;
    usual_timing_price_ = shop.space.cost_scale / shop.space.time_scale;
    if (memory.timing_price > 0 && Evaluator<T>::is_hard) prices().timing = memory.timing_price;
    if (memory.excess_price > 0 && capacity_is_hard()) prices().excess = memory.excess_price;
  }

  void review(double progress, double warmth) {
    const Parameters& parameters = shop_->space.parameters;
    if constexpr (!Evaluator<T>::is_hard) {
      prices().timing = std::pow(parameters.first_timing_price, std::max(0.0, 1 - ((1 - warmth) / parameters.strict_by)));
    }
    if (!shop_->unserved.required().empty()) return;
    const double leeway = shop_->plan.vehicles_used() * std::max(0.0, 1 - ((1 - warmth) / parameters.strict_by));
    (void)progress;
    const Tally& tally = shop_->plan.tally();
    if (capacity_is_hard() && parameters.overloaded_share > 0) {
      steer(prices().excess, usual_excess_price_, tally.overloaded, leeway * parameters.overloaded_share);
    }
    if (Evaluator<T>::is_hard && parameters.late_share > 0) {
      steer(prices().timing, usual_timing_price_, tally.late, leeway * parameters.late_share);
    }
  }

  void remember(RunMemory& memory) const {
    const Prices& now = shop_->evaluator.prices;
    memory.timing_price = Evaluator<T>::is_hard && now.timing < infinity ? now.timing : 0;
    memory.excess_price = capacity_is_hard() && now.excess < infinity ? now.excess : 0;
  }

 private:
  Prices& prices() { return shop_->evaluator.prices; }
  [[nodiscard]] bool capacity_is_hard() const { return shop_->space.problem.excess_load_price == infinity; }

  void steer(double& price, double usual, int breaking, double allowed) const {
    static const double lowest = tune("lowest", 0.1);
    constexpr double first = 10;
    constexpr double highest = 1e5;
    const double step = shop_->space.parameters.price_step;
    price = price == infinity ? first * usual : (breaking > allowed ? price * step : price / step);
    price = std::clamp(price, lowest * usual, highest * usual);
  }

  Workshop<T>* shop_;
  double usual_excess_price_;
  double usual_timing_price_;
};

}  // namespace flexvrp
