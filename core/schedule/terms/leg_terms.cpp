#include "core/schedule/terms/leg_terms.h"

#include <utility>

namespace flexvrp {

void LegTerms::write_cost(double wage, Piecewise& out) const {
  if (own_cost != nullptr) {
    out = *own_cost;
    if (unhurried > 0) postpone(out, unhurried);
    out = scaled(std::move(out), 1, wage);
    return;
  }
  out.clear();
  if (drive == infinity) return;
  double gap = nominal();
  double cost = wage * gap;
  out.push_back(Segment::through(gap, infinity, gap, cost, wage + waiting_cost));
  for_each_saving([&](const HurryTier& tier, double saving) {
    const double slope = wage - tier.cost;
    out.push_back(Segment::through(gap - saving, gap, gap, cost, slope));
    gap -= saving;
    cost -= slope * saving;
  });
  std::ranges::reverse(out);
}

}  // namespace flexvrp
