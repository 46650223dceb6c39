#include <map>

#include "core/rules/pairing/pairing.h"
#include "core/rules/shared/route_report.h"

namespace flexvrp {

void PairingRule::check(const CheckedRoute& checked, RouteReport& report) const {
  const Route& route = checked.route;
  std::map<StopIndex, std::size_t> first_visit;
  for (std::size_t at = 0; at < route.stops.size(); ++at) {
    if (shipments_.of(route.stops[at]) != nullptr) first_visit.emplace(route.stops[at], at);
  }
  for (const auto& [stop, at] : first_visit) {
    const Shipment& shipment = *shipments_.of(stop);
    const std::string& pickup = problem().stop(shipment.pickup).id;
    const std::string& delivery = problem().stop(shipment.delivery).id;
    const bool is_pickup = stop == shipment.pickup;
    const auto other = first_visit.find(is_pickup ? shipment.delivery : shipment.pickup);
    if (other == first_visit.end() && is_pickup) {
      report.add("shipment", "picks up a shipment at stop {}, but does not deliver it to stop {}",
                 pickup, delivery);
    } else if (other == first_visit.end()) {
      report.add("shipment", "delivers a shipment to stop {}, but does not pick it up at stop {}",
                 delivery, pickup);
    } else if (is_pickup && other->second < at) {
      report.add("shipment", "delivers a shipment to stop {} before it picks it up at stop {}",
                 delivery, pickup);
    }
  }
}

}  // namespace flexvrp
