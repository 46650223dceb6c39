#include <algorithm>

#include "core/model/split_trips.h"
#include "core/rules/split/split.h"
#include "core/rules/split/walk.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

bool SplitRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.stops, may_have_several_visits);
}

void SplitRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  std::vector<std::size_t> numbers(nodes.node_count());
  for (Node node = nodes.first_stop; node < nodes.open_end; ++node) {
    const Stop& stop = problem().stop(nodes.stop(node));
    if (!stop.split) continue;
    if (nodes.original(node) == node) {
      numbers[node] = out.options.size();
      out.options.push_back({.parts = *stop.split,
                             .most_parts = std::max(1, SplitTrips(problem(), stop).most_parts),
                             .is_divisible = true,
                             .skip_cost = stop.skip_cost.value_or(infinity),
                             .priority = stop.priority});
    }
    out.options[numbers[nodes.original(node)]].nodes.push_back(node);
  }
  out.is_restrictive = true;
}

std::vector<OneVisitATrip> OneVisitATrip::compile(const Problem& problem,
                                                  const TimingTerms& terms) {
  if (!SplitRule::applies(problem)) return {};
  OneVisitATrip rule;
  rule.open_end_ = terms.open_end;
  rule.originals_ = terms.originals;
  rule.has_twins_.resize(terms.node_count());
  for (Node node = terms.first_stop; node < terms.open_end; ++node) {
    if (terms.original(node) != node)
      rule.has_twins_[node] = rule.has_twins_[terms.original(node)] = 1;
  }
  return {rule};
}

}  // namespace flexvrp
