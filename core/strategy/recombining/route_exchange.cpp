#include "core/strategy/recombining/route_exchange.h"

#include <algorithm>
#include <iterator>

#include "core/strategy/planning/regions.h"
#include "core/strategy/recombining/trip_map.h"

namespace flexvrp {

Routes exchange_routes(const Problem& problem, const Routes& base, const Routes& donor,
                       Random& random) {
  // Routes that both plans have would change nothing.
  Routes offered;
  std::ranges::copy_if(donor, std::back_inserter(offered), [&](const Route& route) {
    return !route.stops.empty() && std::ranges::find(base, route) == base.end();
  });
  if (offered.empty()) return base;
  const StopIndex centre = random.pick(random.pick(offered).stops);
  Routes child = nearest_first(problem, std::move(offered), centre);
  child.resize(random.between(1, std::max(1, static_cast<int>(child.size()) / 2)));

  std::vector<char> donated(problem.stops.size());
  for (const Route& route : child) {
    for (const StopIndex stop : route.stops) donated[stop.value] = 1;
  }
  std::vector<std::pair<double, std::size_t>> overlaps;
  Routes rest;
  const TripMap trips(problem.stops.size(), base);
  for (std::size_t index = 0; index < base.size(); ++index) {
    const Route& route = base[index];
    rest.push_back({route.vehicle});
    for (std::size_t at = 0; at < route.stops.size(); ++at) {
      if (donated[route.stops[at].value] == 0) rest[index].add(route.stops[at], route.parts_at(at));
    }
    const std::size_t lost = route.stops.size() - rest[index].stops.size();
    TripMap::restore_reloads(trips, nullptr, rest[index]);
    overlaps.emplace_back(
        static_cast<double>(lost) / static_cast<double>(1 + base[index].stops.size()), index);
  }
  std::ranges::sort(overlaps);
  overlaps.resize(overlaps.size() - std::min(overlaps.size(), child.size()));
  for (const auto& [overlap, index] : overlaps) child.push_back(std::move(rest[index]));
  return child;
}

}  // namespace flexvrp
