#pragma once

#include <cstddef>
#include <vector>

#include "core/schedule/day/day_timer.h"
#include "core/schedule/ties/tension_solver.h"

namespace flexvrp {

/// A DayTimer that also keeps a route's ties. It serves one thread.
///
/// The best times without them are a lower bound, and often keep them anyway. Otherwise it takes
/// each way to place the pauses in turn, solves for the functions' convex hulls, and branches on a
/// function that lies above its hull there.
class TiedTimer {
 public:
  explicit TiedTimer(TimingLimits limits = {});

  // As those of DayTimer.
  [[nodiscard]] double least_cost(const RouteFunctions& route, const DayTerms& day, double ceiling);
  [[nodiscard]] double find_times(const RouteFunctions& route, const DayTerms& day, Ties ties,
                                  double ceiling = infinity);
  [[nodiscard]] const std::vector<DayStep>& steps() const { return best_steps_; }
  [[nodiscard]] bool is_exact() const { return work_ >= 0 && untied_.is_exact(); }

 private:
  /// A function of the time at node `to` less that at `from`. A position's node is one above it.
  struct Term {
    std::size_t from = 0;
    std::size_t to = 0;
    Piecewise function;
    PiecewiseView allowed;  ///< In the present branch.
  };

  [[nodiscard]] bool is_done() const;
  void place_pauses(std::size_t leg, int label, double time);
  void try_pauses_on(std::size_t leg, int label, double time);
  [[nodiscard]] double next_start(std::size_t leg, double time, const Pause* pause) const;
  [[nodiscard]] const Pause* pause_on(std::size_t leg) const;
  void try_steps();
  [[nodiscard]] bool write_terms();
  void branch(int depth);

  DayTimer untied_;
  TensionSolver solver_;
  std::ptrdiff_t most_work_;
  std::ptrdiff_t work_ = 0;  ///< What is left of it.
  const RouteFunctions* route_ = nullptr;
  const DayTerms* day_ = nullptr;
  double floor_ = 0;
  double best_cost_ = infinity;  ///< The ceiling, until a schedule is below it.
  std::vector<DayStep> best_steps_;
  std::vector<DayStep> steps_;  ///< With the labels and pauses at hand.
  std::vector<Term> terms_;
};

}  // namespace flexvrp
