#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp::cli {

/// One row of a tradeoff: the problem under one set of rules, and its best plan.
struct Scenario {
  std::string rules;            ///< "hard", "priced" or "as given".
  std::optional<double> price;  ///< Only if priced.
  std::shared_ptr<const Problem> problem;
  Plan plan;

  /// The price, or else the rules.
  [[nodiscard]] std::string label() const;
};

/// Without plans: everything hard, then the prices from dear to cheap, and last the problem as
/// given if it has prices of its own.
[[nodiscard]] std::vector<Scenario> scenarios_of(const Problem& problem, std::vector<double> prices,
                                                 std::optional<double> hurry);

/// Gives each scenario the routes of another where they are better under its own rules. The luck
/// of a search then cannot make more freedom look worse.
void share_best_routes(std::vector<Scenario>& scenarios);

}  // namespace flexvrp::cli
