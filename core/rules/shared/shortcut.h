#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/rules/rule.h"
#include "core/rules/shared/shortest_ways.h"
#include "core/schedule/terms/route_terms.h"

namespace flexvrp {

/// A route of one request, without costs, whose legs are the shortest ways. Whatever a real route
/// with these stops in this order can do, this one can. The rules tighten it one by one.
class Shortcut {
 public:
  /// Without a `budget` it takes the direct legs. That proves nothing, but is quick, and if they
  /// keep every rule there is nothing to prove.
  Shortcut(const Problem& source, const Route& request, RouteTerms direct, ShortestWays& ways,
           StepBudget* budget);

  /// From the start of a `service` at one place to a stop, or without `to` to the route's end.
  [[nodiscard]] double length(WayLength kind, PlaceIndex from, double service,
                              std::optional<PlaceIndex> to) const;
  /// The sum over its legs.
  [[nodiscard]] double length(WayLength kind) const;
  [[nodiscard]] bool affords(std::size_t steps) const {
    return budget_ == nullptr || budget_->affords(steps);
  }
  /// Whether a window or the shift's end is missed, with the vehicle at no stop before `ready`.
  [[nodiscard]] Reason too_late() const;
  [[nodiscard]] bool may_return() const { return !terms.window_costs.back().empty(); }

  const Problem& problem;
  const Vehicle& vehicle;
  std::span<const StopIndex> stops;
  RouteTerms terms;
  std::vector<double> ready;  ///< By stop.

 private:
  [[nodiscard]] double length(WayLength kind, const RouteLeg& leg) const;
  [[nodiscard]] std::string text(double time) const;

  ShortestWays* ways_;
  StepBudget* budget_;
};

}  // namespace flexvrp
