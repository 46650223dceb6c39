// Concurrency: immutable once built.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/model/problem.h"
#include "core/rules/rule_set.h"

namespace flexvrp {

struct CompiledVehicle : TimedVehicle {
  int count = 0;
  double fixed_cost = 0;  ///< With the return's unavoidable cost.
  double distance_price = 0;
  int tail_kind = 0;  ///< Vehicles with the same one can take over each other's tails as they are.
  VehicleLimits most;
  std::vector<Node> reloads;  ///< Where it may.
  bool is_screened = false;   ///< See RuleSet::screens.
};

/// The problem as the search reads it: its fleet and its requests, and what the rules make of them.
struct CompiledProblem : CompiledRules {
  explicit CompiledProblem(std::shared_ptr<const Problem> source);

  /// The same with the rigid view of its timing terms.
  [[nodiscard]] CompiledProblem stiffened() const;

  [[nodiscard]] bool has_pairs() const { return !partners.empty(); }
  /// Request::none for a stop that is in no pair.
  [[nodiscard]] Node partner(Node stop) const {
    return has_pairs() ? partners[stop] : Request::none;
  }
  [[nodiscard]] bool is_paired(Node stop) const { return partner(stop) != Request::none; }
  [[nodiscard]] bool is_second(Node stop) const { return has_pairs() && seconds[stop] != 0; }
  /// The stop must be its first.
  [[nodiscard]] Request request(Node stop) const { return {stop, partner(stop)}; }
  [[nodiscard]] std::span<const double> demand(Node node) const {
    return {demands.data() + (static_cast<std::size_t>(node) * dimensions), dimensions};
  }

  std::shared_ptr<const Problem> problem;
  std::vector<CompiledVehicle> vehicles;
  double excess_load_price = infinity;

  // By node.
  std::vector<double> demands;
  std::vector<double> skip_cost;  ///< Infinite if required. A pair's stops have half each.
  std::vector<int> priority;
  std::vector<Node> partners;  ///< Empty without pairs, as the next.
  std::vector<char> seconds;

  bool has_priorities = false;
  /// What a request does to a route depends on its trip, or it is a pair.
  bool sees_trips = false;
  /// The representation is hard, and a route's duration has a price or a limit.
  bool counts_duration = false;
  bool limits_drive = false;
  /// A route's cost is more than what its length, its load and the joined timing states tell.
  bool has_long_rules = false;
};

}  // namespace flexvrp
