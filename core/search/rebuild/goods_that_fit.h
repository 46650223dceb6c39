#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/search/evaluation/evaluator.h"
#include "core/search/plan/route_nodes.h"

namespace flexvrp {

/// As much of a route's nodes, in their order, as breaks no rule that the prices forbid. A stop
/// that does not fit may get a reload before it. The route must be empty, and have the vehicle.
template <Timing T>
std::vector<Node> goods_that_fit(Evaluator<T>& evaluator, RouteId id, std::span<const Node> nodes) {
  const CompiledProblem& problem = evaluator.plan().problem();
  const WorkingRoute& empty = evaluator.plan().route(id);
  const std::vector<Node>& docks = problem.vehicles[empty.vehicle()].docks;
  std::vector<Node> kept;  // With the pickups and docks that still wait for a stop.
  std::vector<Node> route;
  const auto fits = [&] {
    route = kept;
    drop_broken_goods(problem, empty.vehicle(), route);
    Itinerary& itinerary = evaluator.rules().itinerary();
    itinerary.begin(empty, 0);
    for (const Node node : route) itinerary.add(node);
    itinerary.add(empty.node(1));
    return evaluator.prices.faults(evaluator.costs_of(itinerary, infinity)) == 0;
  };
  for (const Node node : nodes) {
    kept.push_back(node);
    const bool waits =
        problem.is_dock(node) || (problem.is_shipped(node) && !problem.is_delivery(node));
    if (waits || fits()) continue;
    if (!docks.empty()) {
      kept.insert(kept.end() - 1, docks.front());
      if (fits()) continue;
      kept.pop_back();
    }
    kept.pop_back();
  }
  drop_broken_goods(problem, empty.vehicle(), kept);
  return kept;
}

}  // namespace flexvrp
