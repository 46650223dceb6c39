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
std::vector<Node> part_that_fits(Evaluator<T>& evaluator, RouteId id, std::span<const Node> nodes) {
  const CompiledProblem& problem = evaluator.plan().problem();
  const WorkingRoute& empty = evaluator.plan().route(id);
  const std::vector<Node>& reloads = problem.vehicles[empty.vehicle()].reloads;
  std::vector<Node>
      kept;  // With the pairs' first stops and the reloads that still wait for a stop.
  std::vector<Node> route;
  const auto fits = [&] {
    route = kept;
    drop_broken_parts(problem, empty.vehicle(), route);
    Itinerary& itinerary = evaluator.rules().itinerary();
    itinerary.begin(empty, 0);
    for (const Node node : route) itinerary.add(node);
    itinerary.add(empty.node(1));
    return evaluator.prices.faults(evaluator.costs_of(itinerary, infinity)) == 0;
  };
  for (const Node node : nodes) {
    kept.push_back(node);
    const bool waits =
        problem.is_reload(node) || (problem.is_paired(node) && !problem.is_second(node));
    if (waits || fits()) continue;
    if (!reloads.empty()) {
      kept.insert(kept.end() - 1, reloads.front());
      if (fits()) continue;
      kept.pop_back();
    }
    kept.pop_back();
  }
  drop_broken_parts(problem, empty.vehicle(), kept);
  return kept;
}

}  // namespace flexvrp
