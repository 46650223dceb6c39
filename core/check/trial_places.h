#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/check/evaluate.h"
#include "core/model/plan.h"
#include "core/rules/shared/shortest_ways.h"
#include "core/schedule/functions/piecewise.h"

namespace flexvrp {

/// Tries a stop that is left out in a few likely places of a plan, to say what keeps it out. This
/// proves nothing about other plans. The work for all stops together is bounded.
class TrialPlaces {
 public:
  /// The plan's routes must break no rule. All three must outlive this.
  TrialPlaces(const Problem& problem, const RouteEvaluator& evaluator, const Plan& plan,
              double seconds);

  struct Findings {
    std::optional<std::string> limit;     ///< A rule that alone bars a place.
    std::optional<std::string> priority;  ///< A stop of higher priority whose place it could have.
  };
  /// For the stop, with its partner if it is in a shipment. Nothing is found if they fit somewhere.
  [[nodiscard]] Findings try_out(StopIndex stop);

 private:
  /// A departure, stop or reload of the plan, and the leg after it.
  struct Call {
    std::size_t route = 0;
    std::size_t position = 0;
    PlaceIndex place;
    std::optional<PlaceIndex> next;
    double service = 0;
    double earliest = 0;                          ///< By the windows alone, as is the next.
    double next_latest = 0;                       ///< The latest start at `next`.
    const std::vector<double>* loaded = nullptr;  ///< On board as its trip starts.
  };
  /// One stop, or the two of a shipment.
  using Stops = std::vector<StopIndex>;

  void list_calls(std::size_t route);
  [[nodiscard]] Stops request_of(StopIndex stop) const;
  [[nodiscard]] int priority_of(const Stops& request) const;
  [[nodiscard]] bool fits_an_idle_vehicle(const Stops& request);
  [[nodiscard]] std::vector<const Call*> likely_legs(const Stops& request) const;
  [[nodiscard]] bool may_follow(const Call& call, const Stops& request,
                                const std::vector<Piecewise>& windows) const;
  [[nodiscard]] std::optional<std::string> displaced_by(const Stops& request);
  [[nodiscard]] Route with(const Stops& request, const Call& call, const Stops& without) const;
  /// Absent beyond the budget.
  [[nodiscard]] std::optional<std::vector<Violation>> broken_by(const Route& route,
                                                                std::size_t number);

  const Problem* problem_;
  const RouteEvaluator* evaluator_;
  const Plan* plan_;
  Routes routes_;
  std::vector<Roads> roads_;  ///< By route.
  std::vector<Call> calls_;   ///< Route by route.
  std::vector<VehicleIndex> idle_;
  std::vector<std::string_view> cited_;  ///< By all the rules.
  int highest_priority_ = 0;             ///< Of the requests that are served.
  ShortestWays ways_;
  StepBudget budget_;
};

}  // namespace flexvrp
