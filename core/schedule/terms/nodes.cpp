#include "core/schedule/terms/nodes.h"

#include <map>
#include <utility>

namespace flexvrp {

Nodes::Nodes(const Problem& problem)
    : first_stop(static_cast<Node>(problem.depots.size())),
      open_end(static_cast<Node>(problem.place_count())) {
  std::map<std::pair<DepotIndex, double>, Node> known;
  for (const Vehicle& vehicle : problem.vehicles) {
    std::vector<Node>& own = reloads_by_vehicle.emplace_back();
    if (vehicle.reloads.max == 0) continue;
    for (const DepotIndex depot : vehicle.reloads.at) {
      const auto [entry, is_new] =
          known.try_emplace({depot, vehicle.reloads.service}, static_cast<Node>(node_count()));
      own.push_back(entry->second);
      if (is_new) reload_nodes.push_back({depot, vehicle.reloads.service});
    }
  }
}

}  // namespace flexvrp
