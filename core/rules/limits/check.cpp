#include <utility>

#include "core/model/roads.h"
#include "core/rules/limits/limits.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/route_report.h"
#include "core/schedule/terms/route_terms.h"

namespace flexvrp {

void LimitsRule::check(const CheckedRoute& checked, RouteReport& report) const {
  const auto& [route, vehicle, terms] = checked;
  double distance = 0;
  double drive = 0;
  for (const RouteLeg& leg : terms.legs) {
    if (!leg.to) continue;
    if (vehicle.odometer) {
      distance += Roads(problem(), vehicle.odometer).distance(leg.from, *leg.to);
    } else if (leg.distance < infinity) {
      distance += leg.distance;
    }
    if (!leg.has_road()) continue;
    if (leg.drive < infinity) {
      drive += leg.drive;
    } else if (vehicle.max_drive < infinity) {
      report.add("max_drive", "has a max_drive of {}, but no driving time from {} to {}",
                 short_number(vehicle.max_drive), problem().id(leg.from), problem().id(*leg.to));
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

}  // namespace flexvrp
