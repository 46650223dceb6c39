#include "core/strategy/polishing/patch.h"

#include <algorithm>
#include <utility>

#include "core/strategy/planning/regions.h"

namespace flexvrp {

Patch patch_around(const SearchSpace& space, Routes plan, Node centre, double stops) {
  const CompiledProblem& problem = space.problem;
  std::vector<char> is_assigned(problem.stop_count());
  const auto take_neighbours_of = [&](Node stop) {
    for (const Node other : space.neighbours(stop, space.parameters.descent_neighbours)) {
      is_assigned[problem.stop(other).value] = 1;
    }
  };
  is_assigned[problem.stop(centre).value] = 1;
  take_neighbours_of(centre);

  Patch patch;
  for (Route& route : nearest_first(*problem.problem, std::move(plan), problem.stop(centre))) {
    const bool is_taken = stops > 0 || std::ssize(patch.routes) < space.parameters.region_routes;
    for (const StopIndex stop : route.stops) {
      is_assigned[stop.value] = 1;
      if (is_taken) take_neighbours_of(problem.node(stop));
    }
    stops -= static_cast<double>(route.stops.size());
    (is_taken ? patch.routes : patch.frozen).push_back(std::move(route));
  }
  for (std::size_t stop = 0; stop < is_assigned.size(); ++stop) {
    const Node node = problem.node(StopIndex(stop));
    if (problem.is_paired(node) && is_assigned[problem.stop(problem.partner(node)).value] != 0)
      continue;
    if (is_assigned[stop] == 0 && problem.options_of(node) == nullptr)
      patch.reserved.push_back(stop);
  }
  return patch;
}

}  // namespace flexvrp
