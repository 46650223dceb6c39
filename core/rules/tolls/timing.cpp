#include <algorithm>

#include "core/rules/tolls/tolls.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

bool TollsRule::applies(const Problem& problem) {
  return !problem.travel.legs.empty();
}

void TollsRule::compile_timing(TimingTerms& out) const {
  std::vector<std::vector<Node>> reloads_at(problem().depots.size());
  for (Node reload = out.open_end + 1; reload < std::ssize(out.own_costs); ++reload) {
    reloads_at[out.depot_of(reload).value].push_back(reload);
  }
  for (const LegCost& leg : problem().travel.legs) {
    const Piecewise cost =
        lower_envelope(scaled(to_piecewise(leg.cost, 0), problem().weights.travel_time));
    std::vector<OwnLegCost>& legs = out.own_costs[leg.from.value];
    legs.push_back({static_cast<Node>(leg.to.value), cost});
    if (leg.to.value >= reloads_at.size()) continue;
    for (const Node reload : reloads_at[leg.to.value]) legs.push_back({reload, cost});
  }
  for (std::vector<OwnLegCost>& legs : out.own_costs) std::ranges::sort(legs, {}, &OwnLegCost::to);
  for (std::size_t depot = 0; depot < reloads_at.size(); ++depot) {
    for (const Node reload : reloads_at[depot]) out.own_costs[reload] = out.own_costs[depot];
  }
}

void TollsRule::time_route(const Route& /*route*/, RouteTerms& out) const {
  for (RouteLeg& leg : out.legs) {
    if (const CostFunction* own = leg.to ? own_costs_.find(leg.from, *leg.to) : nullptr) {
      leg.own_cost = out.hold(to_piecewise(*own, 0));
    }
  }
}

}  // namespace flexvrp
