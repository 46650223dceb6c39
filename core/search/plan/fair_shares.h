#pragma once

#include <algorithm>
#include <vector>

#include "core/model/random.h"
#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// What a plan pays for its routes' amounts above their fair ones; see Levelling. That depends on
/// all routes, so a change is judged exactly only once it is complete. Until then each route has an
/// estimate of its own, with the fair amounts as of the last commit.
class FairShares {
 public:
  explicit FairShares(const WorkingPlan& plan)
      : plan_(&plan), terms_(&plan.problem().levelling), price_(terms_->price) {}

  [[nodiscard]] bool are_priced() const { return terms_->price > 0; }
  /// Counts a route that belongs to another search.
  void add_frozen(int vehicle, double amount);
  /// Call before the plan's own commit.
  void commit();

  /// As of the last commit.
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] double change() const { return are_priced() ? levelled().cost - cost_ : 0; }

  /// For a route with stops. It rises with the amount.
  [[nodiscard]] double estimate(int vehicle, double amount) const {
    return estimate({amount, terms_->weights[vehicle]});
  }
  [[nodiscard]] double estimate(const WorkingRoute& route) const {
    return estimate(share_of(route));
  }
  [[nodiscard]] double estimated_change() const;
  /// What the estimate gains by each further unit, at least.
  [[nodiscard]] double slope(int vehicle, double amount) const {
    return amount >= fair_ * terms_->weights[vehicle] ? price_ : 0;
  }
  /// Draws other terms for the estimates, or without `random` returns to the true ones.
  void vary(Random* random) {
    if (!are_priced()) return;
    fair_ = true_fair_ * (random != nullptr ? 0.5 + random->unit() : 1);
    price_ = terms_->price * (random != nullptr ? 2 * random->unit() : 1);
  }

 private:
  struct Share {
    double amount = 0;
    double weight = 0;
  };
  struct Level {
    double fair = 0;  ///< For a weight of 1.
    double cost = 0;
  };

  [[nodiscard]] Share share_of(const WorkingRoute& route) const {
    return route.empty() ? Share{} : Share{route.costs.amount, terms_->weights[route.vehicle()]};
  }
  // Where only used vehicles count, one more lowers all fair amounts, and about half the routes
  // pay.
  [[nodiscard]] double estimate(const Share& share) const {
    const double fair = fair_ * share.weight;
    return price_ * (std::max(0.0, share.amount - fair) + (terms_->divisor ? 0 : fair / 2));
  }
  [[nodiscard]] Level levelled() const;

  const WorkingPlan* plan_;
  const Levelling* terms_;
  std::vector<Share> committed_;  ///< By route.
  std::vector<Share> frozen_;
  double cost_ = 0;
  double true_fair_ = 0;
  // For estimates.
  double fair_ = 0;
  double price_;
};

}  // namespace flexvrp
