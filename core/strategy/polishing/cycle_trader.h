#pragma once

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/search/control/pricing.h"
#include "core/strategy/recombining/leg_cycles.h"

namespace flexvrp {

/// Gives a search's best plan each cycle of another plan's legs that makes it better. Where times
/// and not loads shape the routes, most cycles stand alone, so even a far worse plan has some.
template <Timing T>
class CycleTrader {
 public:
  /// Mending counts towards `done`, the iterations of `pace` that are used.
  CycleTrader(SearchState<T>& search, const Pace& pace, std::uint64_t& done)
      : search_(&search), parameters_(&search.space.parameters), pace_(&pace), done_(&done) {
    RunMemory memory;
    Pricing<T> pricing(search, memory);
    pricing.loosen();
    lenient_ = pricing.remembered();
  }

  /// The search's plan must be its best, before and after. The donor may have only its stops.
  void take_from(const Routes& donor) {
    // Which of a split stop's nodes a visit has differs from plan to plan.
    if (search_->space.problem.has_divisibles) return;
    tried_.clear();
    search_->fleet.tighten();
    while (take_one_cycle(donor)) {
    }
    search_->evaluator.prices = search_->evaluator.true_prices();
  }

 private:
  using Cycle = LegCycles::Cycle;

  bool take_one_cycle(const Routes& donor) {
    const Routes base = search_->best.routes();
    LegCycles difference(search_->space.problem.problem->stops.size(), base, donor,
                         search_->space.is_reversible, search_->random);
    for (const Cycle& cycle : difference.cycles()) {
      if (pace_->finished(*done_)) break;
      if (!tried_.insert(cycle.key).second) continue;
      if (improves(difference, within_fleet(cycle, difference.cycles()))) return true;
    }
    return false;
  }

  /// With no vehicle to spare, a cycle that adds a route goes with one that saves one.
  Cycle within_fleet(Cycle cycle, const std::vector<Cycle>& all) {
    if (cycle.more_routes <= 0) return cycle;
    for (int vehicle = 0; vehicle < search_->plan.vehicle_types(); ++vehicle) {
      if (search_->plan.can_open(vehicle)) return cycle;
    }
    const Cycle* partner = nullptr;
    for (int seen = 0; const Cycle& other : all) {
      if (other.more_routes < 0 && search_->random.below(++seen) == 0) partner = &other;
    }
    if (partner != nullptr) cycle.add(*partner);
    return cycle;
  }

  bool improves(LegCycles& difference, const Cycle& cycle) {
    const CompiledProblem& problem = search_->space.problem;
    const Score before = search_->best.score();
    search_->evaluator.prices = lenient_;
    const double cost_before = priced_cost();
    const LegCycles::Trade trade = difference.trade(cycle);
    freed_.clear();
    for (const StopIndex stop : trade.freed) freed_.push_back(problem.node(stop));
    search_->replace(freed_, trade.routes);
    ++*done_;
    if (lenient_.faults(search_->plan.costs()) == 0 &&
        search_->score().left_out() <= before.left_out() &&
        priced_cost() - cost_before < parameters_->most_mended_loss * search_->space.cost_scale) {
      mend(cycle, cost_before);
      if (search_->breaks_rules() && priced_cost() < cost_before) {
        constexpr double sterner = 5;
        search_->evaluator.prices.excess *= steers_excess() ? sterner : 1;
        search_->evaluator.prices.timing *= Evaluator<T>::is_hard ? sterner : 1;
        mend(cycle, cost_before);
      }
    }
    search_->return_to_best();
    return search_->best.score() < before;
  }

  /// Ruins and recreates around the new legs, for as long as that pays and has not undone them.
  void mend(const Cycle& cycle, double cost_before) {
    double lowest = priced_cost();
    for (int idle = 0; idle < parameters_->mending_patience && !pace_->finished(*done_); ++idle) {
      if (std::abs(lowest - cost_before) < tolerance) return;
      const Node seed =
          search_->breaks_rules() && search_->random.chance(0.5)
              ? search_->random.pick(freed_)
              : search_->space.problem.node(LegCycles::stop_of(search_->random.pick(cycle.ends)));
      if (search_->ruin_and_recreate({&seed, 1}, tolerance)) {
        search_->commit(search_->ruin.stops());
      } else {
        search_->plan.undo();
      }
      ++*done_;
      if (priced_cost() < lowest - tolerance) {
        lowest = priced_cost();
        idle = 0;
      }
    }
  }

  [[nodiscard]] bool steers_excess() const {
    return search_->space.problem.excess_load_price == infinity;
  }
  [[nodiscard]] double priced_cost() const {
    return search_->evaluator.prices.cost(search_->plan.costs()) + search_->unserved.cost() +
           search_->evaluator.shares.cost();
  }

  SearchState<T>* search_;
  const Parameters* parameters_;
  const Pace* pace_;
  std::uint64_t* done_;
  Prices lenient_;
  std::unordered_set<std::uint64_t> tried_;
  std::vector<Node> freed_;
};

}  // namespace flexvrp
