#pragma once

#include <optional>

#include "core/model/problem.h"
#include "core/search/parameters.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/planning/budget.h"
#include "core/strategy/planning/run.h"

namespace flexvrp {

/// The strategy's policy: which run to start next, how long and how wide.
///
/// A budget that is large for its problem goes to several fresh runs, and then to recombining their
/// plans. Any other goes to a single run, on all slots at once.
class RunPlanner {
 public:
  /// The problem and the parameters must outlive the planner.
  RunPlanner(const Problem& problem, const SearchOptions& options, const Parameters& parameters);

  /// True if the time for fresh runs is over.
  [[nodiscard]] bool recombines(const Budget& budget, const ElitePool& pool, double elapsed,
                                int slots) const;
  /// A task with its limits. It belongs to no run, so the next starts from what all slots have
  /// found.
  [[nodiscard]] Task recombination(Budget& budget, const ElitePool& pool, double elapsed,
                                   int slots);
  [[nodiscard]] Run next_run(const Budget& budget, const ElitePool& pool, double elapsed,
                             int slots);
  /// Decides how far the run's next round cools, and on how many slots, and starts it.
  void start_round(Run& run, const Budget& budget, double elapsed, int slots, Random& random) const;

 private:
  /// Sets the length and width of a run that is not `planned` yet. That is final once the speed of
  /// the search is known.
  void plan(Run& run, const Budget& budget, double elapsed, int slots) const;
  /// Into how many regions a wide run's next round can be split; 1 if it cannot.
  [[nodiscard]] int regions_for(const Task& next, int slots) const;
  /// The most effort for a task.
  [[nodiscard]] double longest_round(const Budget& budget, int regions) const;
  /// How many fresh runs the budget is worth before recombining; 0 if it is too small for that.
  [[nodiscard]] double founders(const Budget& budget, int slots) const;
  [[nodiscard]] double iterations_for(double length) const;

  const Problem* problem_;
  const Parameters* parameters_;
  Method method_;
  int starts_;
  int started_ = 0;
  std::optional<Routes> initial_;
  std::optional<double> recombining_since_;  ///< The share of the budget that was used by then.
  double spacing_ = 0;
};

}  // namespace flexvrp
