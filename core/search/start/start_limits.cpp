#include "core/search/start/start_limits.h"

#include <tuple>

#include "core/search/plan/working_route.h"

namespace flexvrp {

bool fits_day(const CompiledProblem& problem, int type, const Chain& chain) {
  const CompiledVehicle& vehicle = problem.vehicles[type];
  const RelaxedShift& shift = problem.relaxation.shifts[type];
  const Road there = problem.roads(type).road(vehicle.start, chain.first);
  const Road back = problem.roads(type).road(chain.last, vehicle.end);
  if (!there.exists() || !back.exists() || chain.stops > vehicle.max_stops ||
      there.distance + chain.length + back.distance > vehicle.max_distance) {
    return false;
  }
  const std::optional<TimeSpan> head = TimeSpan(shift.departure).then(there.drive, chain.span);
  const std::optional<TimeSpan> day = head ? head->then(back.drive, TimeSpan(shift.back)) : head;
  return day && day->duration <= longest_work(vehicle);
}

double longest_work(const CompiledVehicle& vehicle) {
  const DayRules& day = vehicle.day;
  if (day.break_count() == 0) return day.max_duration;
  return day.max_duration - day.blocks(0, day.break_count()).front().duration;
}

int home_vehicle(const CompiledProblem& problem, Node stop) {
  const Chain alone{stop, stop, 1, 0, TimeSpan(problem.relaxation.places[stop])};
  std::tuple best{infinity, 0.0, no_vehicle};
  for (int type = 0; type < std::ssize(problem.vehicles); ++type) {
    const CompiledVehicle& vehicle = problem.vehicles[type];
    if (vehicle.count == 0 || !problem.has_skills(type, stop) ||
        excess_load(problem.demand(stop), problem.demand(vehicle.start).data(),
                    vehicle.trip_capacity) > 0 ||
        !fits_day(problem, type, alone)) {
      continue;
    }
    const double trip = problem.roads(type).road(vehicle.start, stop).distance +
                        problem.roads(type).road(stop, vehicle.end).distance;
    best = std::min(best, {trip, -vehicle.capacity.front(), type});
  }
  return std::get<int>(best);
}

}  // namespace flexvrp
