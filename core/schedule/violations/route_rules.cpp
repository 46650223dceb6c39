#include "core/schedule/violations/route_rules.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "core/model/roads.h"
#include "core/schedule/phrases.h"

namespace flexvrp {
namespace {

/// Reloads that no plan file can state, but a program can.
void check_reloads_exist(const Problem& problem, const Route& route, RouteReport& report) {
  std::size_t stops_before = 0;
  for (const Reload& reload : route.reloads) {
    if (reload.depot.value >= problem.depots.size()) {
      report.add("reloads", "reloads at depots[{}], which does not exist", reload.depot.value);
    } else if (reload.after > route.stops.size()) {
      report.add("reloads", "reloads after {}, but has only {}", count_text(reload.after, "stop"),
                 route.stops.size());
    } else if (reload.after < stops_before) {
      report.add("reloads", "lists a reload after {} behind one after {}",
                 count_text(reload.after, "stop"), stops_before);
    } else {
      stops_before = reload.after;
    }
  }
}

void check_capacity(const Problem& problem, const Route& route, const RouteLoads& loads,
                    RouteReport& report) {
  if (problem.weights.excess_load) return;
  for (const Overload& overload : loads.overloads()) {
    std::string where;
    if (overload.after) where = fmt::format(" after stop {}", problem.stop(*overload.after).id);
    if (!route.reloads.empty()) {
      where +=
          fmt::format(" {} trip {}", overload.after ? "on" : "at the start of", overload.trip + 1);
    }
    report.add("capacity", "carries {}{}, above its capacity of {}{}", short_number(overload.load),
               where, short_number(problem.vehicle(route.vehicle).capacity[overload.dimension]),
               dimension_text(problem, overload.dimension, loads.dimensions()));
  }
}

void check_limits(const Problem& problem, const Route& route, const RouteTerms& terms,
                  RouteReport& report) {
  const Vehicle& vehicle = problem.vehicle(route.vehicle);
  for (const StopIndex index : route.stops) {
    const Stop& stop = problem.stop(index);
    if (const std::string* skill = missing_skill(vehicle, stop)) {
      report.add("skills", "lacks the skill {} for stop {}", *skill, stop.id);
    }
  }
  double distance = 0;
  double drive = 0;
  for (const LegTerms& leg : terms.legs) {
    if (!leg.to) continue;
    if (vehicle.odometer) {
      distance += Roads(problem, vehicle.odometer).distance(leg.from, *leg.to);
    } else if (leg.distance < infinity) {
      distance += leg.distance;
    }
    if (!leg.has_road()) {
      report.add("road", "has no road from {} to {}", problem.id(leg.from), problem.id(*leg.to));
    } else if (leg.drive < infinity) {
      drive += leg.drive;
    } else if (vehicle.max_drive < infinity) {
      report.add("max_drive", "has a max_drive of {}, but no driving time from {} to {}",
                 short_number(vehicle.max_drive), problem.id(leg.from), problem.id(*leg.to));
    }
  }
  const double leeway = leeway_for_sums(terms.legs.size());
  if (distance > with_leeway(vehicle.max_distance, leeway) + tolerance) {
    report.add("max_distance", "drives {}, above its limit of {}", short_number(distance),
               short_number(vehicle.max_distance));
  }
  if (drive > with_leeway(vehicle.max_drive, leeway) + tolerance) {
    report.add("max_drive", "drives for {}, above its max_drive of {}", short_number(drive),
               short_number(vehicle.max_drive));
  }
  if (vehicle.max_stops && std::cmp_greater(route.stops.size(), *vehicle.max_stops)) {
    report.add("max_stops", "has {}, above its max_stops of {}",
               count_text(route.stops.size(), "stop"), *vehicle.max_stops);
  }
}

void check_shipments(const Problem& problem, const ShipmentIndex& shipments, const Route& route,
                     RouteReport& report) {
  std::map<StopIndex, std::size_t> first_visit;
  for (std::size_t at = 0; at < route.stops.size(); ++at) {
    if (shipments.of(route.stops[at]) != nullptr) first_visit.emplace(route.stops[at], at);
  }
  for (const auto& [stop, at] : first_visit) {
    const Shipment& shipment = *shipments.of(stop);
    const std::string& pickup = problem.stop(shipment.pickup).id;
    const std::string& delivery = problem.stop(shipment.delivery).id;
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

void check_reloads(const Problem& problem, const Route& route, const RouteTerms& terms,
                   RouteReport& report) {
  check_reloads_exist(problem, route, report);
  const Reloads& allowed = problem.vehicle(route.vehicle).reloads;
  std::set<DepotIndex> seen;
  for (const Trip& trip : std::span(terms.trips).subspan(1)) {
    if (seen.insert(trip.depot).second && std::ranges::count(allowed.at, trip.depot) == 0) {
      report.add("reloads", "may not reload at {}", problem.depot(trip.depot).id);
    }
  }
  if (allowed.max && std::cmp_greater(route.reloads.size(), *allowed.max)) {
    report.add("reloads", "has {}, above its limit of {}",
               count_text(route.reloads.size(), "reload"), *allowed.max);
  }
  for (std::size_t trip = 0; trip < terms.trips.size(); ++trip) {
    if (terms.trips[trip].size == 0) report.add("reloads", "has no stop on trip {}", trip + 1);
  }
}

}  // namespace

void check_route(const Problem& problem, const ShipmentIndex& shipments, const Route& route,
                 const RouteTerms& terms, const RouteLoads& loads, RouteReport& report) {
  check_capacity(problem, route, loads, report);
  check_limits(problem, route, terms, report);
  check_shipments(problem, shipments, route, report);
  check_reloads(problem, route, terms, report);
}

}  // namespace flexvrp
