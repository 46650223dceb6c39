#include "core/search/start/rough_rules.h"

#include <tuple>

#include "core/search/plan/working_route.h"

namespace flexvrp {

bool fits_day(const CompiledProblem& problem, int type, const Stretch& stretch) {
  const CompiledVehicle& vehicle = problem.vehicles[type];
  const RelaxedShift& shift = problem.relaxation.shifts[type];
  const Road there = problem.network.road(vehicle.start, stretch.first);
  const Road back = problem.network.road(stretch.last, vehicle.end);
  if (!there.exists() || !back.exists() ||
      there.distance + stretch.length + back.distance > vehicle.max_distance) {
    return false;
  }
  const std::optional<TimeSpan> head = TimeSpan(shift.departure).then(there.drive, stretch.span);
  return head && head->then(back.drive, TimeSpan(shift.back));
}

int home_vehicle(const CompiledProblem& problem, Node stop) {
  const Stretch alone{stop, stop, 0, TimeSpan(problem.relaxation.places[stop])};
  std::tuple best{infinity, 0.0, no_vehicle};
  for (int type = 0; type < std::ssize(problem.vehicles); ++type) {
    const CompiledVehicle& vehicle = problem.vehicles[type];
    if (vehicle.count == 0 || !problem.has_skills(type, stop) ||
        excess_load(problem.demand(stop), problem.demand(vehicle.start).data(), vehicle) > 0 ||
        !fits_day(problem, type, alone)) {
      continue;
    }
    const double trip = problem.network.road(vehicle.start, stop).distance +
                        problem.network.road(stop, vehicle.end).distance;
    best = std::min(best, {trip, -vehicle.capacity.front(), type});
  }
  return std::get<int>(best);
}

}  // namespace flexvrp
