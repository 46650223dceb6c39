// Concurrency: immutable once built.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/model/problem.h"
#include "core/schedule/cost_terms.h"
#include "core/schedule/network.h"
#include "core/schedule/relaxation.h"

namespace flexvrp {

/// The cheapest exact form of a route's timing state.
enum class Representation : std::uint8_t {
  hard,       ///< Single hard windows and fixed travel times: earliest and latest start.
  convex,     ///< Convex window and travel-time costs: a minimum and its breakpoints.
  piecewise,  ///< Anything else: a list of pieces.
};

struct CompiledVehicle {
  int count = 0;
  Node start = 0;
  Node end = 0;
  double fixed_cost = 0;  ///< With the return's unavoidable cost.
  double distance_price = 0;
  double duration_cost = 0;
  double max_distance = infinity;
  std::vector<double> capacity;
  Piecewise departure_cost;
  Piecewise return_cost;
};

struct OwnLegCost {
  Node to = 0;
  Piecewise cost;
};

/// The problem as the search reads it: flat arrays by node, weights applied, times measured from
/// one origin, and every window cost lowered to a minimum of 0.
struct CompiledProblem {
  explicit CompiledProblem(std::shared_ptr<const Problem> source);

  [[nodiscard]] Node node(StopIndex stop) const {
    return first_stop + static_cast<Node>(stop.value);
  }
  [[nodiscard]] StopIndex stop(Node node) const {
    return StopIndex(static_cast<std::size_t>(node - first_stop));
  }
  [[nodiscard]] int stop_count() const { return network.open_end() - first_stop; }
  [[nodiscard]] std::span<const double> demand(Node node) const {
    return {demands.data() + (static_cast<std::size_t>(node) * dimensions), dimensions};
  }
  [[nodiscard]] bool has_skills(int vehicle, Node node) const {
    return skilled.empty() || skilled[(node * vehicles.size()) + vehicle] != 0;
  }
  [[nodiscard]] const Piecewise* own_cost(Node from, Node to) const {
    const std::vector<OwnLegCost>& legs = own_costs[from];
    if (legs.empty()) return nullptr;
    const auto found = std::ranges::lower_bound(legs, to, {}, &OwnLegCost::to);
    return found != legs.end() && found->to == to ? &found->cost : nullptr;
  }
  [[nodiscard]] TieredLeg tiered_leg(Node from, Node to) const {
    return {service[from], network.road(from, to).drive, waiting_cost, tiers[from]};
  }

  std::shared_ptr<const Problem> problem;
  Network network;
  Node first_stop = 0;
  std::size_t dimensions = 1;  ///< At least one.
  double waiting_cost = 0;
  double excess_load_price = infinity;
  std::vector<CompiledVehicle> vehicles;

  // By node.
  std::vector<double> service;
  std::vector<double> demands;
  std::vector<Piecewise> window_costs;
  std::vector<double> unavoidable_cost;  ///< What the window cost was lowered by.
  std::vector<double> skip_cost;         ///< Infinite for a required stop.
  std::vector<std::vector<HurryTier>> tiers;
  std::vector<std::vector<OwnLegCost>> own_costs;  ///< Each in order of destination.
  std::vector<char> skilled;  ///< By node, then vehicle. Empty if no stop needs a skill.

  Relaxation relaxation;
  Representation representation = Representation::piecewise;
};

}  // namespace flexvrp
