#include "core/rules/shared/visit_price.h"

#include <algorithm>

#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

std::vector<VisitPrice> VisitPrice::compile(const SearchTerms& shared, const TimingTerms& terms) {
  std::vector<VisitPrice> rules;
  for (const VisitPrices& each : shared.visit_prices) rules.emplace_back().prices_ = each;
  std::vector<double> unavoidable(terms.node_count());
  for (const OptionSet& options : shared.options) {
    for (const Node node : options.nodes) unavoidable[node] = terms.unavoidable_cost[node];
  }
  if (std::ranges::max(unavoidable) > 0) rules.emplace_back().prices_ = {unavoidable};
  return rules;
}

}  // namespace flexvrp
