#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/model/roads.h"
#include "core/rules/setup/setup.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {

SetupRule::SetupRule(const Problem& problem) : Rule(problem) {
  const bool uses_positions = std::ranges::any_of(
      problem.vehicles, [&](const Vehicle& each) { return !Roads(problem, each).has_matrix(); });
  const auto spot = [&](PlaceIndex place) {
    const Point point = problem.position(place).value_or(Point{});
    return std::pair(point.x, point.y);
  };
  std::map<std::uint32_t, int> at_row;
  std::map<std::pair<double, double>, int> at_spot;
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    ++at_row[problem.row(PlaceIndex(place))];
    ++at_spot[spot(PlaceIndex(place))];
  }
  for (std::size_t stop = 0; stop < problem.stops.size(); ++stop) {
    const PlaceIndex place = problem.place(StopIndex(stop));
    is_alone_.push_back(
        at_row[problem.row(place)] == 1 && (!uses_positions || at_spot[spot(place)] == 1) ? 1 : 0);
  }
}

// A stop that has company may be spared its setup, so that proves nothing.
Reason SetupRule::rule_out(Shortcut& shortcut) const {
  for (std::size_t at = 0; at < shortcut.stops.size(); ++at) {
    const Stop& stop = problem().stop(shortcut.stops[at]);
    if (stop.setup == 0 || is_alone_[shortcut.stops[at].value] == 0) continue;
    RouteLeg& leg = shortcut.terms.legs[at + 1];
    leg.unhurried = stop.setup;
    leg.nominal += stop.setup;
    postpone(leg.cost, stop.setup);
    if (const Reason harm = shortcut.too_late()) {
      return fmt::format("with the setup{} of {}, {}",
                         shortcut.stops.size() > 1 ? " at stop " + stop.id : "",
                         short_number(stop.setup), *harm);
    }
  }
  return std::nullopt;
}

}  // namespace flexvrp
