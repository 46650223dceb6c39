#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/rules/limits/limits.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {

Reason LimitsRule::rule_out(Shortcut& shortcut) const {
  const Vehicle& vehicle = shortcut.vehicle;
  if (vehicle.max_stops && std::cmp_greater(shortcut.stops.size(), *vehicle.max_stops)) {
    return fmt::format("max_stops is {}", *vehicle.max_stops);
  }
  const double distance = vehicle.odometer ? 0 : shortcut.length(WayLength::distance);
  if (distance > with_leeway(vehicle.max_distance) + tolerance) {
    return fmt::format("the shortest trip is {}, above the limit of {}", short_number(distance),
                       short_number(vehicle.max_distance));
  }
  const double drive = vehicle.max_drive < infinity ? shortcut.length(WayLength::drive) : 0;
  if (drive <= with_leeway(vehicle.max_drive) + tolerance) return std::nullopt;
  return fmt::format("the shortest drive is {}, above the max_drive of {}", short_number(drive),
                     short_number(vehicle.max_drive));
}

Reason LimitsRule::shortfall(std::span<const Stop* const> required) const {
  std::size_t most = 0;
  for (const Vehicle& vehicle : problem().vehicles) {
    if (vehicle.count == 0) continue;
    if (!vehicle.max_stops) return std::nullopt;
    most += std::min(required.size(), static_cast<std::size_t>(*vehicle.max_stops)) * vehicle.count;
  }
  if (required.size() <= most) return std::nullopt;
  return fmt::format("the fleet's max_stops add up to {}, for {}", most,
                     count_text(required.size(), "required stop"));
}

std::vector<std::string_view> LimitsRule::cited() const {
  return {"max_distance", "max_drive", "max_stops"};
}

}  // namespace flexvrp
