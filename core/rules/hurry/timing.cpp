#include <algorithm>
#include <tuple>

#include "core/rules/hurry/hurry.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

bool HurryRule::applies(const Problem& problem) {
  return !problem.travel.hurry.empty() || problem.travel.waiting_cost > 0 ||
         std::ranges::any_of(problem.stops, [](const Stop& stop) { return !stop.hurry.empty(); });
}

std::vector<HurryTier> tiers_from(const Problem& problem, PlaceIndex place) {
  std::vector<HurryTier> tiers = problem.travel.hurry;
  if (const Stop* stop = problem.stop_at(place)) {
    for (const HurryTier& tier : stop->hurry) {
      tiers.push_back({LegPart::service, tier.share, tier.cost});
    }
  }
  std::erase_if(tiers, [](const HurryTier& tier) { return tier.share <= 0; });
  std::ranges::sort(
      tiers, {}, [](const HurryTier& tier) { return std::tuple(tier.cost, tier.of, tier.share); });
  return tiers;
}

void HurryRule::compile_timing(TimingTerms& out) const {
  const double weight = problem().weights.travel_time;
  out.waiting_cost = weight * problem().travel.waiting_cost;
  for (Node node = 0; node < std::ssize(out.tiers); ++node) {
    if (node == out.open_end) continue;
    out.tiers[node] = tiers_from(problem(), out.place(node));
    for (HurryTier& tier : out.tiers[node]) tier.cost *= weight;
  }
}

void HurryRule::time_route(const Route& /*route*/, RouteTerms& out) const {
  out.waiting_cost = problem().travel.waiting_cost;
  for (RouteLeg& leg : out.legs) leg.tiers = tiers_from(problem(), leg.from);
}

}  // namespace flexvrp
