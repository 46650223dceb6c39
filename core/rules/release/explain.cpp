#include <fmt/core.h>

#include <algorithm>

#include "core/rules/release/release.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {
namespace {

Reason depart_after(Shortcut& shortcut, double release) {
  Piecewise& departure = shortcut.terms.window_costs.front();
  clip(Piecewise(departure), release - shortcut.terms.origin, infinity, departure);
  if (!departure.empty()) return shortcut.too_late();
  return fmt::format("it misses the latest departure, {}",
                     time_text(shortcut.problem, shortcut.vehicle.latest_departure));
}

/// The stop's trip starts at the departure or at any reload.
Reason load_after(Shortcut& shortcut, double release, std::size_t at) {
  const Reloads& reloads = shortcut.vehicle.reloads;
  if (!shortcut.affords(reloads.at.size())) return std::nullopt;
  const auto way_from = [&](DepotIndex depot, double service) {
    return shortcut.length(WayLength::gap, Problem::place(depot), service,
                           shortcut.problem.place(shortcut.stops[at]));
  };
  double way = way_from(shortcut.vehicle.start, 0);
  for (const DepotIndex depot : reloads.at) way = std::min(way, way_from(depot, reloads.service));
  shortcut.ready[at] = release - shortcut.terms.origin + way;
  return shortcut.too_late();
}

}  // namespace

Reason ReleaseRule::rule_out(Shortcut& shortcut) const {
  for (std::size_t at = 0; at < shortcut.stops.size(); ++at) {
    const Stop& stop = problem().stop(shortcut.stops[at]);
    if (stop.release == 0) continue;
    const Reason harm = shortcut.vehicle.reloads.at.empty()
                            ? depart_after(shortcut, stop.release)
                            : load_after(shortcut, stop.release, at);
    if (harm) {
      return fmt::format("with the release{} at {}, {}",
                         shortcut.stops.size() > 1 ? " of stop " + stop.id : "",
                         time_text(problem(), stop.release), *harm);
    }
    Piecewise& allowed = shortcut.terms.window_costs[at + 1];
    clip(Piecewise(allowed), shortcut.ready[at], infinity, allowed);
  }
  return std::nullopt;
}

std::vector<std::string_view> ReleaseRule::cited() const {
  return {"release"};
}

}  // namespace flexvrp
