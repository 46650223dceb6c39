#include "core/search/start/start_limits.h"

#include <tuple>

#include "core/search/plan/working_route.h"

namespace flexvrp {

bool fits_day(const CompiledProblem& problem, int type, const Chain& chain) {
  const CompiledVehicle& vehicle = problem.vehicles[type];
  const RelaxedShift& shift = problem.relaxation.shifts[type];
  const Road there = problem.roads(type).road(vehicle.start, chain.first);
  const Road back = problem.roads(type).road(chain.last, vehicle.end);
  if (!there.exists() || !back.exists() ||
      there.distance + chain.length + back.distance > vehicle.most.distance) {
    return false;
  }
  const std::optional<TimeSpan> head = TimeSpan(shift.departure).then(there.drive, chain.span);
  const std::optional<TimeSpan> day = head ? head->then(back.drive, TimeSpan(shift.back)) : head;
  return day && day->duration <= longest_work(vehicle);
}

double longest_work(const CompiledVehicle& vehicle) {
  return vehicle.day.longest - vehicle.day.labels.paused(0, vehicle.day.labels.last());
}

bool StartRules::allow(int type, std::span<const Node> stops) {
  if (problem_->rules.empty()) return true;
  const CompiledVehicle& vehicle = problem_->vehicles[type];
  nodes_.assign(1, vehicle.start);
  nodes_.insert(nodes_.end(), stops.begin(), stops.end());
  nodes_.push_back(vehicle.end);
  const RuleCost cost = problem_->rules.walk({type, nodes_}, marks_);
  return cost.violations == 0 && cost.overrun == 0 && cost.excess == 0;
}

int home_vehicle(const CompiledProblem& problem, StartRules& rules, Node stop) {
  const Chain alone{stop, stop, 0, TimeSpan(problem.relaxation.places[stop])};
  std::tuple best{infinity, 0.0, no_vehicle};
  for (int type = 0; type < std::ssize(problem.vehicles); ++type) {
    const CompiledVehicle& vehicle = problem.vehicles[type];
    if (vehicle.count == 0 || !problem.allows(type, stop) ||
        excess_load(problem.demand(stop), problem.demand(vehicle.start).data(),
                    vehicle.most.trip_demand) > 0 ||
        !fits_day(problem, type, alone) || !rules.allow(type, {&stop, 1})) {
      continue;
    }
    const double trip = problem.roads(type).road(vehicle.start, stop).distance +
                        problem.roads(type).road(stop, vehicle.end).distance;
    best = std::min(best, {trip, -vehicle.most.demand.front(), type});
  }
  return std::get<int>(best);
}

}  // namespace flexvrp
