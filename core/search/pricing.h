#pragma once

#include <algorithm>

#include "core/search/run_memory.h"
#include "core/search/workshop.h"

namespace flexvrp {

/// Lets a search break hard capacities and hard windows at a price, which it steers so that a
/// falling share of the routes does. Tight plans are far better connected that way.
template <Timing T>
class Pricing {
 public:
  /// The prices are kept in `memory` too.
  Pricing(Workshop<T>& shop, RunMemory& memory) : shop_(&shop), memory_(&memory) {
    double demand = 0;
    for (const Node stop : shop.stops) {
      for (const double amount : shop.space.problem.demand(stop)) demand += amount;
    }
    const auto stops = static_cast<double>(shop.stops.size());
    usual_excess_price_ = shop.space.cost_scale * (demand > 0 ? stops / demand : 1);
    usual_timing_price_ = shop.space.cost_scale / shop.space.time_scale;
  }

  /// `warmth` falls from 1 to 0 as the temperature does.
  void review(double warmth) {
    const Parameters& parameters = shop_->space.parameters;
    const double laxity = std::max(0.0, 1 - ((1 - warmth) / parameters.strict_by));

    // With stops unserved, a finite price would let them in by breaking rules for good.
    if (!shop_->unserved.required().empty()) return;
    const double leeway = shop_->plan.vehicles_used() * laxity;
    const Tally& tally = shop_->plan.tally();
    const Prices own = shop_->evaluator.true_prices();
    if (own.excess == infinity) {
      steer(memory_->excess_price, usual_excess_price_,
            tally.overloaded > leeway * parameters.overloaded_share);
    }
    if (own.timing == infinity) {
      steer(memory_->timing_price, usual_timing_price_,
            tally.late > leeway * parameters.late_share);
    }
    apply(*memory_, shop_->evaluator);
  }

  /// Only hard rules get a price of the search's own.
  static void apply(const RunMemory& memory, Evaluator<T>& evaluator) {
    const Prices own = evaluator.true_prices();
    if (memory.timing_price > 0 && own.timing == infinity)
      evaluator.prices.timing = memory.timing_price;
    if (memory.excess_price > 0 && own.excess == infinity)
      evaluator.prices.excess = memory.excess_price;
  }

 private:
  void steer(double& price, double usual, bool raise) {
    // In multiples of the usual price, which is what a short leg costs for its load or its time.
    constexpr double lowest = 0.1;
    constexpr double first = 10;
    constexpr double highest = 1e4;
    const double step = shop_->space.parameters.price_step;
    if (price == 0) price = first * usual;
    price = std::clamp(raise ? price * step : price / step, lowest * usual, highest * usual);
    // If no price brings the plan back within the rules, the best one that was within them must.
    if (price == highest * usual && shop_->best.score().unserved <= shop_->score().unserved) {
      shop_->load(shop_->best.routes());
    }
  }

  Workshop<T>* shop_;
  RunMemory* memory_;
  double usual_excess_price_;
  double usual_timing_price_;
};

}  // namespace flexvrp
