#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/plan.h"
#include "core/schedule/evaluate.h"
#include "core/schedule/piecewise.h"
#include "core/schedule/reasons/shortest_ways.h"

namespace flexvrp {

/// Tries a stop that is left out in a few likely places of a plan, to say what keeps it out. This
/// proves nothing about other plans. The work for all stops together is bounded.
class TrialPlaces {
 public:
  /// The plan's routes must break no rule. All three must outlive this.
  TrialPlaces(const Problem& problem, const RouteEvaluator& evaluator, const Plan& plan,
              double seconds);

  struct Findings {
    std::optional<std::string> limit;     ///< A limit of the day that alone bars a place.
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
    double earliest = 0;     ///< By windows and releases alone, as is the next.
    double next_latest = 0;  ///< The latest start at `next`.
    const std::vector<double>* loaded = nullptr;  ///< On board as its trip starts.
  };
  /// One stop, or the two of a shipment.
  using Errand = std::vector<StopIndex>;

  void list_calls(std::size_t route);
  [[nodiscard]] Errand errand_of(StopIndex stop) const;
  [[nodiscard]] int priority_of(const Errand& errand) const;
  [[nodiscard]] bool fits_an_idle_vehicle(const Errand& errand);
  [[nodiscard]] std::vector<const Call*> likely_legs(const Errand& errand) const;
  [[nodiscard]] bool may_follow(const Call& call, const Errand& errand,
                                const std::vector<Piecewise>& windows) const;
  [[nodiscard]] std::optional<std::string> displaced_by(const Errand& errand);
  [[nodiscard]] Route with(const Errand& errand, const Call& call, const Errand& without) const;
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
  int highest_priority_ = 0;  ///< Of the errands that are served.
  ShortestWays ways_;
  StepBudget budget_;
};

}  // namespace flexvrp
