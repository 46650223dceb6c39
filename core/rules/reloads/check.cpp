#include <algorithm>
#include <set>
#include <utility>

#include "core/rules/reloads/reloads.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/route_report.h"
#include "core/schedule/terms/route_terms.h"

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

}  // namespace

void ReloadsRule::check(const CheckedRoute& checked, RouteReport& report) const {
  const auto& [route, vehicle, terms] = checked;
  check_reloads_exist(problem(), route, report);
  const Reloads& allowed = vehicle.reloads;
  std::set<DepotIndex> seen;
  for (const Trip& trip : std::span(terms.trips).subspan(1)) {
    if (seen.insert(trip.depot).second && std::ranges::count(allowed.at, trip.depot) == 0) {
      report.add("reloads", "may not reload at {}", problem().depot(trip.depot).id);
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

}  // namespace flexvrp
