#include "core/search/plan/route_nodes.h"

#include <algorithm>
#include <optional>
#include <unordered_set>

namespace flexvrp {
namespace {

std::optional<Node> reload_at(const CompiledProblem& problem, std::span<const Node> reloads,
                              DepotIndex depot) {
  const auto reload =
      std::ranges::find(reloads, depot, [&](Node each) { return problem.depot_of(each); });
  return reload == reloads.end() ? std::nullopt : std::optional(*reload);
}

}  // namespace

void write_route(const CompiledProblem& problem, int vehicle, std::span<const Node> nodes,
                 Route& out) {
  out.vehicle = VehicleIndex(static_cast<std::size_t>(vehicle));
  out.stops.clear();
  out.reloads.clear();
  out.parts.clear();
  for (const Node node : nodes) {
    if (problem.is_reload(node)) {
      out.reloads.push_back({static_cast<std::uint32_t>(out.stops.size()), problem.depot_of(node)});
    } else {
      out.add(problem.stop(node), problem.is_divisible(node) ? problem.parts[node] : 0);
    }
  }
}

void append_nodes(const CompiledProblem& problem, const Route& route, std::vector<Node>& out) {
  const std::vector<Node>& reloads = problem.vehicles[route.vehicle.value].reloads;
  auto given = route.reloads.begin();
  for (std::size_t served = 0; served < route.stops.size(); ++served) {
    for (; given != route.reloads.end() && given->after <= served; ++given) {
      if (const auto reload = reload_at(problem, reloads, given->depot)) out.push_back(*reload);
    }
    out.push_back(problem.node(route.stops[served]));
  }
}

void use_own_reloads(const CompiledProblem& problem, int vehicle, std::span<Node> nodes) {
  const std::vector<Node>& reloads = problem.vehicles[vehicle].reloads;
  if (reloads.empty()) return;
  for (Node& node : nodes) {
    if (!problem.is_reload(node)) continue;
    node = reload_at(problem, reloads, problem.depot_of(node)).value_or(reloads.front());
  }
}

void drop_broken_parts(const CompiledProblem& problem, int vehicle, std::vector<Node>& nodes) {
  if (problem.has_pairs()) {
    std::unordered_set<Node> seen;
    std::unordered_set<Node> whole;
    for (const Node node : nodes) {
      if (!problem.is_second(node)) {
        if (problem.is_paired(node)) seen.insert(node);
      } else if (seen.contains(problem.partner(node))) {
        whole.insert({node, problem.partner(node)});
      }
    }
    std::erase_if(nodes,
                  [&](Node node) { return problem.is_paired(node) && !whole.contains(node); });
  }
  int reloads_left = problem.vehicles[vehicle].most.reloads;
  std::size_t kept = 0;
  for (const Node node : nodes) {
    const bool ends_no_trip = kept == 0 || problem.is_reload(nodes[kept - 1]);
    if (problem.is_reload(node) && (ends_no_trip || reloads_left-- <= 0)) continue;
    nodes[kept++] = node;
  }
  nodes.resize(kept > 0 && problem.is_reload(nodes[kept - 1]) ? kept - 1 : kept);
}

}  // namespace flexvrp
