#include <algorithm>

#include "core/rules/duration/duration.h"
#include "core/schedule/functions/leeway.h"
#include "core/schedule/terms/day_terms.h"

namespace flexvrp {

bool DurationRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.vehicles, [](const Vehicle& vehicle) {
    return vehicle.duration_cost > 0 || vehicle.overtime || vehicle.max_duration < infinity;
  });
}

void DurationRule::shape_day(const Vehicle& vehicle, TimeLeeway leeway, DayTerms& out) const {
  out.wage = vehicle.duration_cost;
  out.longest = vehicle.max_duration + leeway.at(vehicle.max_duration);
  if (vehicle.overtime && vehicle.overtime->cost > 0 &&
      vehicle.overtime->after < vehicle.max_duration) {
    out.dearer_after = vehicle.overtime->after;
    out.surcharge = vehicle.overtime->cost;
  }
}

}  // namespace flexvrp
