#include "core/search/evaluation/route_sums.h"

#include <algorithm>

namespace flexvrp {

void RouteSums::refresh(RouteId id, int until) {
  const CompiledProblem& problem = plan_->problem();
  const WorkingRoute& route = plan_->route(id);
  if (std::ssize(sums_) <= id) sums_.resize(id + 1);
  std::vector<double>& sums = sums_[id];
  if (sums.size() < (until + 1) * width_) sums.resize((until + 1) * width_);
  int& fresh = plan_->freshness(id).sums;
  for (int position = std::max(fresh, 1); position <= until; ++position) {
    const double* before = &sums[(position - 1) * width_];
    double* here = &sums[position * width_];
    const Node node = route.node(position);
    here[distance] = before[distance] + route.leg(position - 1).distance;
    here[busy] = before[busy] + route.leg(position - 1).drive +
                 problem.relaxation.places[route.node(position - 1)].service;
    for (std::size_t dimension = 0; dimension < problem.dimensions; ++dimension) {
      here[load + dimension] = before[load + dimension] + problem.demand(node)[dimension];
    }
    positions_[node] = position;
  }
  fresh = until + 1;
}

}  // namespace flexvrp
