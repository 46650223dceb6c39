#include <fmt/core.h>

#include <map>
#include <set>

#include "core/model/split_trips.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/route_report.h"
#include "core/rules/split/split.h"
#include "core/schedule/terms/route_terms.h"

namespace flexvrp {
namespace {

/// 0 at a stop that is not split.
std::uint32_t parts_of_visit(const Problem& problem, const Route& route, std::size_t visit) {
  const auto all = static_cast<std::uint32_t>(problem.stop(route.stops[visit]).split.value_or(0));
  return all > 0 && route.parts_at(visit) > 0 ? route.parts_at(visit) : all;
}

}  // namespace

void SplitRule::check(const CheckedRoute& checked, RouteReport& report) const {
  for (const Trip& trip : checked.terms.trips) {
    std::set<StopIndex> seen;
    for (const StopIndex stop : trip.stops_in(checked.route)) {
      if (problem().stop(stop).split && !seen.insert(stop).second)
        report.add("split", "visits stop {} twice in one trip", problem().stop(stop).id);
    }
  }
}

void SplitRule::describe(const CheckedRoute& checked, const Schedule& /*schedule*/,
                         TimedRoute& out) const {
  for (std::size_t at = 0; at < out.visits.size(); ++at)
    out.visits[at].parts = parts_of_visit(problem(), checked.route, at);
}

void SplitRule::check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const {
  std::map<StopIndex, std::size_t> brought;
  for (std::size_t number = 0; number < plan.routes.size(); ++number) {
    const Route& route = *plan.routes[number];
    for (std::size_t at = 0; at < route.stops.size(); ++at) {
      const std::uint32_t parts = parts_of_visit(problem(), route, at);
      if (parts > 0 && (number < plan.own || brought.contains(route.stops[at])))
        brought[route.stops[at]] += parts;
    }
  }
  for (const auto& [index, parts] : brought) {
    const Stop& stop = problem().stop(index);
    const auto due = static_cast<std::size_t>(stop.split.value_or(0));
    if (parts == due) continue;
    out.push_back({"split", fmt::format("the visits to stop {} have {}, but it has {}", stop.id,
                                        count_text(parts, "part"), due)});
  }
}

Reason SplitRule::narrow(std::span<const StopIndex> request,
                         std::vector<VehicleIndex>& /*vehicles*/) const {
  const Stop& stop = problem().stop(request.front());
  if (!stop.split || problem().weights.excess_load) return std::nullopt;
  if (const SplitTrips trips(problem(), stop); trips.fewest > 0 || trips.most_parts == 0)
    return std::nullopt;
  return fmt::format("all the trips that the fleet can make hold fewer than its {} parts",
                     *stop.split);
}

}  // namespace flexvrp
