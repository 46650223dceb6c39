#include <algorithm>

#include "core/rules/eligibility/eligibility.h"

namespace flexvrp {

bool EligibilityRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.stops, [](const Stop& stop) { return !stop.skills.empty(); });
}

void EligibilityRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  const std::size_t types = problem().vehicles.size();
  out.barred.resize(nodes.node_count() * types);
  for (Node stop = nodes.first_stop; stop < nodes.open_end; ++stop) {
    const std::span row = std::span(out.barred).subspan(stop * types, types);
    std::ranges::fill(row, 1);
    for (const VehicleIndex type : index_.fit_for(problem().stop(nodes.stop(stop))))
      row[type.value] = 0;
  }
}

}  // namespace flexvrp
