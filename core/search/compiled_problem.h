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
  [[nodiscard]] bool has_options() const { return !options.empty(); }
  /// Null unless the node is among several for one request.
  [[nodiscard]] const OptionSet* options_of(Node node) const {
    return !has_options() || option_numbers[node] < 0 ? nullptr : &options[option_numbers[node]];
  }
  /// The node that stands for it among the unserved.
  [[nodiscard]] Node head(Node node) const {
    const OptionSet* all = options_of(node);
    return all != nullptr ? all->nodes.front() : node;
  }
  /// It is inserted with another: it is a pair's second stop, or an option that is no head.
  [[nodiscard]] bool follows(Node stop) const { return is_second(stop) || head(stop) != stop; }
  [[nodiscard]] bool is_divisible(Node node) const {
    return has_divisibles && options_of(node) != nullptr && options_of(node)->is_divisible;
  }
  /// The numbers of its `companies`.
  [[nodiscard]] std::span<const int> companies_of(Node node) const {
    return companies.empty() ? std::span<const int>() : company_numbers[node];
  }
  /// For a copy that is a search's own, and a node that is divisible.
  void set_parts(Node node, int count);
  /// Forgets the options that no plan can serve, unless that is all of a request's.
  void drop_options(const std::vector<char>& is_ruled_out);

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
  std::vector<int> option_numbers;  ///< Empty without options, as the next. -1 for none.
  std::vector<int> parts;           ///< That a visit to one of the options has.
  std::vector<std::vector<int>> company_numbers;  ///< Empty without companies.

  bool has_priorities = false;
  bool has_divisibles = false;
  /// What a request does to a route depends on its trip, or it is a pair.
  bool sees_trips = false;
  /// The representation is hard, and a route's duration has a price or a limit.
  bool counts_duration = false;
  bool limits_drive = false;
  /// A route's cost is more than what its length, its load and the joined timing states tell.
  bool has_long_rules = false;
};

}  // namespace flexvrp
