#include "core/rules/tolls/own_leg_costs.h"

#include <algorithm>

namespace flexvrp {
namespace {

constexpr auto destination = [](const LegCost* leg) { return leg->to.value; };

}  // namespace

OwnLegCosts::OwnLegCosts(const Problem& problem)
    : by_origin_(problem.travel.legs.empty() ? 0 : problem.place_count()) {
  for (const LegCost& leg : problem.travel.legs) by_origin_[leg.from.value].push_back(&leg);
  for (std::vector<const LegCost*>& legs : by_origin_) std::ranges::sort(legs, {}, destination);
}

const CostFunction* OwnLegCosts::find(PlaceIndex from, PlaceIndex to) const {
  if (!any_from(from)) return nullptr;
  const std::vector<const LegCost*>& legs = by_origin_[from.value];
  const auto found = std::ranges::lower_bound(legs, to.value, {}, destination);
  return found != legs.end() && (*found)->to == to ? &(*found)->cost : nullptr;
}

}  // namespace flexvrp
