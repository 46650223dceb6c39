#include "core/strategy/partition/partition_bound.h"

#include <algorithm>
#include <numeric>

namespace flexvrp {
namespace {

using Column = PartitionProblem::Column;

/// A price for each row, and last the price of taking a vehicle.
using Duals = std::vector<double>;

double reduced_cost(const Column& column, const Duals& duals) {
  double cost = column.cost + (column.vehicle == PartitionProblem::no_vehicle ? 0 : duals.back());
  for (const Node row : column.rows) cost -= duals[row];
  return cost;
}

double value_of(const PartitionProblem& problem, const Duals& duals) {
  return std::accumulate(duals.begin(), duals.end() - 1, -duals.back() * problem.most_routes);
}

double dot(const Duals& one, const Duals& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

/// The Lagrangian bound, and a subgradient of it.
double lagrangian(const PartitionProblem& problem, const Duals& duals, Duals& slope) {
  double value = value_of(problem, duals);
  for (const Node row : problem.rows) slope[row] = 1;
  slope.back() = -problem.most_routes;
  for (const Column& column : problem.columns) {
    const double cost = reduced_cost(column, duals);
    if (cost >= 0) continue;
    value += cost;
    for (const Node row : column.rows) slope[row] -= 1;
    slope.back() += column.vehicle == PartitionProblem::no_vehicle ? 0 : 1;
  }
  return value;
}

Duals lowest_shares(const PartitionProblem& problem) {
  Duals duals(problem.row_end() + 1);
  for (const Node row : problem.rows) duals[row] = infinity;
  for (const Column& column : problem.columns) {
    const double share = column.cost / static_cast<double>(column.rows.size());
    for (const Node row : column.rows) duals[row] = std::min(duals[row], share);
  }
  return duals;
}

/// Steps from the best prices so far along a running mean of the subgradients.
Duals ascend(const PartitionProblem& problem) {
  constexpr int steps = 250;
  constexpr double novelty = 0.12;
  constexpr int patience = 7;
  double boldness = 0.3;
  Duals best = lowest_shares(problem);
  Duals trial(best.size());
  Duals slope(best.size());
  Duals direction(best.size());
  double best_value = lagrangian(problem, best, slope);
  for (int step = 0, failures = 0; step < steps && best_value < problem.cost_to_beat; ++step) {
    for (std::size_t each = 0; each < best.size(); ++each) {
      direction[each] += novelty * (slope[each] - direction[each]);
    }
    if (best.back() == 0) direction.back() = std::max(direction.back(), 0.0);
    const double length =
        boldness * (problem.cost_to_beat - best_value) / (1 + dot(direction, direction));
    for (std::size_t each = 0; each < best.size(); ++each) {
      trial[each] = best[each] + (length * direction[each]);
    }
    trial.back() = std::max(trial.back(), 0.0);
    if (const double value = lagrangian(problem, trial, slope); value > best_value) {
      best_value = value;
      best = trial;
      if (dot(direction, slope) >= 0) boldness = std::min(2.0, 1.1 * boldness);
      failures = 0;
    } else if (++failures % patience == 0) {
      boldness *= 0.7;
    }
  }
  return best;
}

/// Lowers the prices until no column has a negative reduced cost, the worst columns first.
void make_feasible(const PartitionProblem& problem, Duals& duals) {
  std::vector<std::pair<double, const Column*>> negative;
  for (const Column& column : problem.columns) {
    if (const double cost = reduced_cost(column, duals); cost < 0)
      negative.emplace_back(cost, &column);
  }
  std::ranges::sort(negative);
  for (const auto& [first_cost, column] : negative) {
    const double lacking = std::min(0.0, reduced_cost(*column, duals));
    for (const Node row : column->rows)
      duals[row] += lacking / static_cast<double>(column->rows.size());
  }
}

}  // namespace

PartitionBound bound_partitions(const PartitionProblem& problem) {
  Duals duals = ascend(problem);
  make_feasible(problem, duals);
  PartitionBound bound{.least = value_of(problem, duals)};
  for (const Column& column : problem.columns) {
    bound.reduced_costs.push_back(std::max(0.0, reduced_cost(column, duals)));
  }
  return bound;
}

}  // namespace flexvrp
