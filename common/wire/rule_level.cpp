#include "common/wire/rule_level.h"

#include <algorithm>

namespace flexvrp {
namespace {

bool has_day_or_goods(const Vehicle& vehicle) {
  const Reloads& reloads = vehicle.reloads;
  return vehicle.max_duration != infinity || vehicle.overtime || vehicle.max_stops ||
         vehicle.max_drive != infinity || vehicle.profile || vehicle.speed_factor != 1 ||
         !vehicle.breaks.empty() || !reloads.at.empty() || reloads.service != 0 || reloads.max;
}

bool has_priority_or_goods(const Stop& stop) {
  return stop.priority != 0 || !stop.pickup.empty() || stop.release != 0;
}

/// Only a break that is always taken on duty means what it meant before `due_after`.
bool has_due_break(const Vehicle& vehicle) {
  return std::ranges::any_of(vehicle.breaks, [&](const Break& rest) {
    return !rest.always || rest.due_after || !applies(rest, vehicle);
  });
}

}  // namespace

RuleLevel rule_level(const Problem& problem) {
  if (std::ranges::any_of(problem.vehicles, has_due_break)) return due_break_rules;
  const bool uses_any = std::ranges::any_of(problem.vehicles, has_day_or_goods) ||
                        std::ranges::any_of(problem.stops, has_priority_or_goods) ||
                        problem.names_rows() || !problem.travel.profiles.empty() ||
                        !problem.shipments.empty();
  return uses_any ? day_and_goods_rules : first_rules;
}

}  // namespace flexvrp
