#pragma once

#include <optional>
#include <unordered_map>

#include "core/check/evaluate.h"
#include "core/model/problem.h"
#include "core/model/requests.h"
#include "core/model/routes.h"
#include "core/search/plan/score.h"

namespace flexvrp {

[[nodiscard]] bool in_range(const Problem& problem, const Routes& routes);

/// Scores plans by the evaluation that `check` uses, and not the search's own. The plans of one
/// search share most of their routes, so it remembers the latest. The problem must outlive it.
class Judge {
 public:
  explicit Judge(const Problem& problem) : problem_(&problem), evaluator_(problem) {}

  /// Nothing if the routes break a hard rule; leaving stops out is allowed.
  /// The stops of the routes `beside` them count as left out, but those routes are part of the
  /// plan.
  [[nodiscard]] std::optional<Score> score(const Routes& routes, const Routes& beside = {});
  /// Null if the route breaks a rule. Valid until the next call.
  [[nodiscard]] const Costs* costs_of(const Route& route);
  /// Also drops those that share a stop with one that goes.
  void drop_broken_routes(Routes& routes);
  /// Some route was too hard to time, or had times so large that they are rounded. An honest search
  /// may then come to another verdict.
  [[nodiscard]] bool has_approximated() const { return has_approximated_; }
  /// What leaving the stop out adds to a score.
  [[nodiscard]] Score without(StopIndex stop) const;
  [[nodiscard]] const RequestIndex& requests() const { return evaluator_.shipments(); }

 private:
  struct RouteHash {
    std::size_t operator()(const Route& route) const;
  };

  const Problem* problem_;
  RouteEvaluator evaluator_;
  std::unordered_map<Route, Costs, RouteHash> valid_routes_;
  std::size_t stops_remembered_ = 0;
  bool has_approximated_ = false;
};

/// For a single plan.
[[nodiscard]] inline std::optional<Score> judge(const Problem& problem, const Routes& routes) {
  return Judge(problem).score(routes);
}

}  // namespace flexvrp
