#include <algorithm>
#include <map>
#include <utility>

#include "core/rules/ride/ride.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

/// Often only one end of a ride has a window. What that implies for the other sharpens the search's
/// bounds, as long as the cost there can still be 0.
void tighten(Piecewise& window_cost, double from, double to) {
  Piecewise tight;
  clip(window_cost, from, to, tight);
  if (!tight.empty() && least(tight) <= cost_tolerance) window_cost = std::move(tight);
}

}  // namespace

bool RideRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.shipments,
                             [](const Shipment& each) { return each.max_ride < infinity; });
}

void RideRule::compile_limits(const Nodes& /*nodes*/, SearchTerms& out) const {
  out.is_restrictive = true;
}

void RideRule::compile_timing(TimingTerms& out) const {
  out.tied.resize(out.node_count());
  for (const Shipment& each : problem().shipments) {
    const double limit = with_leeway(each.max_ride);
    out.tied[out.node(each.pickup)] = {out.node(each.delivery), limit};
    Piecewise& pickup = out.window_costs[out.node(each.pickup)];
    Piecewise& delivery = out.window_costs[out.node(each.delivery)];
    if (limit == infinity || pickup.empty() || delivery.empty()) continue;
    const Stop& first = problem().stop(each.pickup);
    const double apart = first.setup + first.service + limit + schedule_slack;
    tighten(pickup, delivery.front().from - apart, delivery.back().to + schedule_slack);
    tighten(delivery, pickup.front().from - schedule_slack, pickup.back().to + apart);
  }
}

void RideRule::time_route(const Route& /*route*/, RouteTerms& out) const {
  out.ties = ties_of(out);
}

const Shipment* RideRule::shipment_at(const RouteTerms& terms, std::size_t position) const {
  const std::size_t place = terms.legs[position].from.value;
  const std::size_t depots = problem().depots.size();
  return place < depots ? nullptr : shipments_.of(StopIndex(place - depots));
}

std::vector<Tie> RideRule::ties_of(const RouteTerms& terms) const {
  std::vector<Tie> ties;
  std::map<const Shipment*, std::size_t> picked_up;
  for (std::size_t position = 1; position < terms.legs.size(); ++position) {
    const Shipment* shipment = shipment_at(terms, position);
    if (shipment == nullptr || shipment->max_ride == infinity) continue;
    if (terms.legs[position].from == problem().place(shipment->pickup)) {
      picked_up.emplace(shipment, position);
    } else if (const auto entry = picked_up.extract(shipment)) {
      const std::size_t from = entry.mapped();
      ties.push_back(
          {from, position, terms.legs[from].on_site() + with_leeway(shipment->max_ride)});
    }
  }
  return ties;
}

}  // namespace flexvrp
