#pragma once

#include <cstddef>
#include <optional>

#include "core/model/limits.h"
#include "core/model/plan.h"
#include "core/model/problem.h"
#include "core/model/requests.h"
#include "core/rules/rule_book.h"
#include "core/schedule/functions/timing_limits.h"

namespace flexvrp {

class Proofs;

/// How much work an evaluation may take. The defaults are for one that nobody waits for.
struct EvaluationOptions {
  /// Shared among the routes that are hard to time.
  std::size_t pieces = limits::pieces_on_route;
  const Proofs* proofs = nullptr;  ///< Null: they are looked for.
  double seconds = infinity;       ///< For explaining the stops that are left out.
};

/// For the plan that a search ends with. These take about a tenth of a second.
inline constexpr std::size_t pieces_after_search = 600'000;

/// The best times and the cost for the given routes, with each hard rule they break and a reason
/// for each stop left out. Indices of vehicles and stops must be in range; empty routes are
/// dropped. A route that cannot meet its windows is shown at nominal speed, and the plan's cost
/// then leaves out what is forbidden. One that breaks another rule of time is timed without that
/// rule. One that is too hard to time exactly gets approximate times, and says so.
[[nodiscard]] Plan evaluate(const Problem& problem, const Routes& routes,
                            const EvaluationOptions& options = {});

/// The part of `evaluate` that looks at one route. The problem must outlive it.
class RouteEvaluator {
 public:
  explicit RouteEvaluator(const Problem& problem) : rules_(problem), shipments_(problem) {}

  /// The route must have stops. Rules that it breaks are added to `broken`, under its `number`.
  /// A route that is hard to time is tried briefly, and then within `thorough` if that is given.
  [[nodiscard]] TimedRoute time(const Route& route, std::size_t number,
                                std::vector<Violation>& broken,
                                std::optional<TimingLimits> thorough = {}) const;
  /// Those rules alone, which is quicker.
  [[nodiscard]] std::vector<Violation> broken_rules(const Route& route, std::size_t number) const;
  [[nodiscard]] const RuleBook& rules() const { return rules_; }
  [[nodiscard]] const RequestIndex& shipments() const { return shipments_; }

 private:
  RuleBook rules_;
  RequestIndex shipments_;
};

/// It points into the routes.
[[nodiscard]] CheckedPlan checked_plan(const Routes& routes, const Routes& beside = {});

/// Adds each kind of cost on its own, so that every caller's total is rounded alike.
void add_costs(const Costs& route, Costs& plan);

}  // namespace flexvrp
