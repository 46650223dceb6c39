#include <map>
#include <tuple>

#include "core/model/roads.h"
#include "core/rules/roads/roads.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

void RoadsRule::compile_timing(TimingTerms& out) const {
  std::vector<Network> at_usual_speed;
  std::map<std::optional<ProfileIndex>, int> profiles;
  std::map<std::tuple<int, double, bool>, int> known;
  for (std::size_t type = 0; type < out.timed_vehicles.size(); ++type) {
    const Vehicle& vehicle = problem().vehicles[type];
    const auto [profile, is_new] = profiles.try_emplace(vehicle.profile, std::ssize(profiles));
    if (is_new) at_usual_speed.emplace_back(problem(), out, vehicle.profile);
    // To sum its drives, it needs a driving time on a leg that has a cost function of its own too.
    const bool needs_every_time = vehicle.max_drive < infinity && !problem().travel.legs.empty();
    const auto [network, is_other] = known.try_emplace(
        {profile->second, vehicle.speed_factor, needs_every_time}, std::ssize(known));
    if (is_other) {
      out.networks.push_back(
          at_usual_speed[profile->second].at_speed(vehicle.speed_factor, needs_every_time));
    }
    out.timed_vehicles[type].profile = profile->second;
    out.timed_vehicles[type].network = network->second;
  }
  if (out.networks.empty()) out.networks.emplace_back(problem(), out);
}

void RoadsRule::time_route(const Route& route, RouteTerms& out) const {
  const Roads roads(problem(), problem().vehicle(route.vehicle));
  for (RouteLeg& leg : out.legs) {
    if (!leg.to) continue;
    leg.distance = roads.distance(leg.from, *leg.to);
    leg.drive = roads.drive(leg.from, *leg.to);
  }
}

}  // namespace flexvrp
