#include "core/search/plan/fair_shares.h"

namespace flexvrp {

void FairShares::add_frozen(int vehicle, double amount) {
  frozen_.push_back({amount, terms_->weights[vehicle]});
}

void FairShares::commit() {
  if (!are_priced()) return;
  committed_.resize(plan_->end_route());
  for (const RouteId id : plan_->touched()) committed_[id] = share_of(plan_->route(id));
  const Level level = levelled();
  cost_ = level.cost;
  fair_ = true_fair_ = level.fair;
}

double FairShares::estimated_change() const {
  double change = 0;
  for (const RouteId id : plan_->touched()) {
    change +=
        estimate(plan_->route(id)) - (id < std::ssize(committed_) ? estimate(committed_[id]) : 0);
  }
  return change;
}

FairShares::Level FairShares::levelled() const {
  const auto for_each_share = [&](auto visit) {
    std::ranges::for_each(frozen_, visit);
    for (RouteId id = plan_->first_route(); id < std::ssize(committed_); ++id) {
      if (!plan_->is_touched(id)) visit(committed_[id]);
    }
    for (const RouteId id : plan_->touched()) visit(share_of(plan_->route(id)));
  };
  Share sum;
  for_each_share([&](const Share& each) {
    sum.amount += each.amount;
    sum.weight += each.weight;
  });
  const double divisor = terms_->divisor.value_or(sum.weight);
  Level level{.fair = divisor > 0 ? sum.amount / divisor : 0};
  for_each_share([&](const Share& each) {
    level.cost += std::max(0.0, each.amount - (level.fair * each.weight));
  });
  level.cost *= terms_->price;
  return level;
}

}  // namespace flexvrp
