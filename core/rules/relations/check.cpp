#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/rules/relations/relations.h"
#include "core/rules/shared/route_report.h"
#include "core/schedule/terms/route_terms.h"

namespace flexvrp {

void RelationsRule::check(const CheckedRoute& checked, RouteReport& report) const {
  std::map<StopIndex, std::size_t> positions;
  std::set<std::size_t> numbers;
  for (const Trip& trip : checked.terms.trips) {
    for (std::size_t position = trip.position;
         const StopIndex stop : trip.stops_in(checked.route)) {
      positions.emplace(stop, ++position);
      numbers.insert(by_stop_[stop.value].begin(), by_stop_[stop.value].end());
    }
  }
  for (const std::size_t number : numbers)
    check(problem().relations[number], positions, checked, report);
}

void RelationsRule::check(const Relation& relation,
                          const std::map<StopIndex, std::size_t>& positions,
                          const CheckedRoute& checked, RouteReport& report) const {
  std::vector<StopIndex> here = relation.stops;
  std::erase_if(here, [&](StopIndex stop) { return !positions.contains(stop); });
  const auto id = [&](StopIndex stop) { return problem().stop(stop).id; };
  if (!relation.vehicle.empty() && relation.vehicle != checked.vehicle.id)
    report.add("relation", "has stop {}, which is locked to {}", id(here.front()),
               relation.vehicle);
  if (relation.at == RouteEnd::first && positions.at(here.front()) != 1)
    report.add("relation", "does not begin with stop {}", id(here.front()));
  if (relation.at == RouteEnd::last && positions.at(here.back()) + 1 != checked.terms.legs.size())
    report.add("relation", "does not end with stop {}", id(here.back()));
  for (std::size_t at = 1; relation.is_ordered() && at < here.size(); ++at) {
    const std::size_t before = positions.at(here[at - 1]);
    const std::size_t after = positions.at(here[at]);
    if (relation.is_direct() ? after == before + 1 : after > before) continue;
    report.add("relation", "does not serve stop {} {}after stop {}", id(here[at]),
               relation.is_direct() ? "right " : "", id(here[at - 1]));
  }
}

void RelationsRule::check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const {
  std::vector<std::size_t> routes(problem().stops.size());  // Counted from 1.
  for (std::size_t number = 0; number < plan.own; ++number) {
    for (const StopIndex stop : plan.routes[number]->stops) routes[stop.value] = number + 1;
  }
  for (const Relation& relation : problem().relations) {
    const auto route_of = [&](StopIndex stop) { return routes[stop.value]; };
    const auto first = std::ranges::find_if(relation.stops, route_of);
    const auto other = std::find_if(first, relation.stops.end(), [&](StopIndex stop) {
      return route_of(stop) > 0 && route_of(stop) != route_of(*first);
    });
    if (other == relation.stops.end()) continue;
    out.push_back(
        {"relation", fmt::format("stops {} and {} must share a route, but are on routes {} and {}",
                                 problem().stop(*first).id, problem().stop(*other).id,
                                 route_of(*first), route_of(*other))});
  }
}

Reason RelationsRule::narrow(std::span<const StopIndex> request,
                             std::vector<VehicleIndex>& vehicles) const {
  for (const StopIndex stop : request) {
    for (const std::size_t number : by_stop_[stop.value]) {
      const std::string& id = problem().relations[number].vehicle;
      if (id.empty()) continue;
      std::erase_if(vehicles, [&](VehicleIndex each) { return problem().vehicle(each).id != id; });
      if (vehicles.empty()) return fmt::format("it is locked to {}, which cannot take it", id);
    }
  }
  return std::nullopt;
}

std::vector<std::string_view> RelationsRule::cited() const {
  return {"relation"};
}

}  // namespace flexvrp
