#pragma once

#include <optional>

#include "core/model/problem.h"
#include "core/search/parameters.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/planning/budget.h"
#include "core/strategy/planning/climb.h"
#include "core/strategy/planning/run.h"

namespace flexvrp {

/// The strategy's policy: which run to start next, how long and how wide.
///
/// The first tasks measure the speed of the search. A small problem with a budget that is large for
/// it then gets several fresh runs, whose plans are bred. Any other climbs a ladder.
class RunPlanner {
 public:
  /// The problem and the parameters must outlive the planner.
  RunPlanner(const Problem& problem, const SearchOptions& options, const Parameters& parameters);

  /// Chooses between breeding and a ladder, as soon as that is possible.
  void review(const Budget& budget, const ElitePool& pool, double elapsed, int slots);
  /// `is_out` tells whether any task is.
  [[nodiscard]] Chore next_chore(const Budget& budget, const ElitePool& pool, double elapsed,
                                 int slots, bool is_out);

  /// A task with its limits. It belongs to no run, so the next starts from what all slots have
  /// found.
  [[nodiscard]] Task recombination(Budget& budget, const ElitePool& pool, double elapsed,
                                   int slots);
  [[nodiscard]] bool has_made_all_starts() const { return started_ >= starts_; }

  /// Only after Chore::polish.
  [[nodiscard]] Climb& climb() { return *climb_; }
  [[nodiscard]] Run next_run(const Budget& budget, const ElitePool& pool, double elapsed,
                             int slots);
  /// Decides how far the run's next round cools, and on how many slots, and starts it.
  void start_round(Run& run, const Budget& budget, double elapsed, int slots, Random& random) const;

 private:
  /// True if the time for fresh runs is over.
  [[nodiscard]] bool recombines(const Budget& budget, const ElitePool& pool, double elapsed,
                                int slots) const;
  /// Sets the length and width of a run that is not `planned` yet. That is final once the speed of
  /// the search is known.
  void plan(Run& run, const Budget& budget, double elapsed, int slots) const;
  /// True if the first run has all slots until there is a plan for the budget.
  [[nodiscard]] bool begins_wide() const;
  /// The most regions that a plan is worth.
  [[nodiscard]] int widest(const Routes& routes) const;
  /// Into how many regions a run's next round can be split; 1 if it cannot.
  [[nodiscard]] int regions_for(const Task& next, int width) const;
  /// The most effort for a task.
  [[nodiscard]] double longest_task(const Budget& budget) const;
  [[nodiscard]] double longest_round(const Run& run, const Budget& budget, int slots,
                                     int regions) const;
  /// How hot the start of a large plan can be for a run of so many iterations.
  [[nodiscard]] double heat_after_large_start(double iterations, const Routes& plan) const;
  /// How many fresh runs the budget is worth before recombining; 0 if breeding does not pay.
  [[nodiscard]] double founders(const Budget& budget, int slots) const;
  [[nodiscard]] double iterations_for(double length) const;

  const Problem* problem_;
  const Parameters* parameters_;
  double stops_;
  bool saves_vehicles_;
  Method method_;
  int starts_;
  int started_ = 0;
  std::optional<Routes> initial_;
  std::uint64_t initial_ancestor_ = 0;
  std::optional<double> recombining_since_;  ///< The share of the budget that was used by then.
  double spacing_ = 0;
  bool breeds_ = false;
  std::optional<Climb> climb_;
};

}  // namespace flexvrp
