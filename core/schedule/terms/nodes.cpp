#include "core/schedule/terms/nodes.h"

#include <map>
#include <numeric>
#include <string_view>
#include <unordered_map>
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
  std::unordered_map<std::string_view, Node> firsts;
  for (Node node = first_stop; node < open_end; ++node) {
    if (!may_have_several_visits(problem.stop(stop(node)))) continue;
    if (originals.empty()) {
      originals.resize(node_count());
      std::iota(originals.begin(), originals.end(), 0);
    }
    originals[node] = firsts.try_emplace(problem.stop(stop(node)).id, node).first->second;
  }
}

}  // namespace flexvrp
