#include "core/strategy/recombining/edge_assembly.h"

#include <algorithm>

namespace flexvrp {

Routes assemble_edges(LegCycles difference, double chance, Random& random) {
  LegCycles::Cycle traded;
  std::vector<const LegCycles::Cycle*> kept;
  int more_in_donor = 0;
  for (const LegCycles::Cycle& cycle : difference.cycles()) {
    more_in_donor += cycle.more_routes;
    if (traded.ends.empty() || random.chance(chance)) {
      traded.add(cycle);
    } else {
      kept.push_back(&cycle);
    }
  }
  for (const LegCycles::Cycle* cycle : kept) {
    const int surplus =
        traded.more_routes -
        std::clamp(traded.more_routes, std::min(0, more_in_donor), std::max(0, more_in_donor));
    if (surplus * cycle->more_routes < 0) traded.add(*cycle);
  }
  return difference.child(traded);
}

}  // namespace flexvrp
