#include "core/rules/usual/usual.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace flexvrp {

bool UsualRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.stops,
                             [](const Stop& stop) { return stop.usual && stop.usual->cost > 0; });
}

void UsualRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  std::unordered_map<std::string_view, std::size_t> types;
  for (const Vehicle& vehicle : problem().vehicles) types.emplace(vehicle.id, types.size());
  const std::size_t count = problem().vehicles.size();
  VisitPrices prices{std::vector<double>(nodes.node_count()),
                     std::vector<bool>(nodes.node_count() * count), count};
  for (Node node = nodes.first_stop; node < nodes.open_end; ++node) {
    const std::optional<Usual>& usual = problem().stop(nodes.stop(node)).usual;
    if (!usual) continue;
    prices.by_node[node] = usual->cost;
    for (const std::string& id : usual->vehicles)
      prices.is_exempt[(node * count) + types.at(id)] = true;
  }
  out.visit_prices.push_back(std::move(prices));
}

void UsualRule::describe(const CheckedRoute& checked, const Schedule& /*schedule*/,
                         TimedRoute& out) const {
  for (const StopIndex stop : checked.route.stops)
    out.costs.usual += stranger_cost(checked.vehicle, problem().stop(stop));
}

}  // namespace flexvrp
