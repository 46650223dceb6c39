#pragma once

#include "core/search/parameters.h"
#include "core/strategy/budget.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/run.h"

namespace flexvrp {

/// The strategy's policy: which run to start next, how long and how wide.
///
/// A small problem gets many runs: fresh ones first, then recombinations and restarts of the
/// elites. A large one gets a single run over the whole budget, on all slots at once.
class RunPlanner {
 public:
  /// The problem and the parameters must outlive the planner.
  RunPlanner(const Problem& problem, const SearchOptions& options, const Parameters& parameters);

  [[nodiscard]] Run next_run(const Budget& budget, const ElitePool& pool, double elapsed, int slots,
                             Random& random);
  /// Into how many regions a wide run's next round can be split; 1 if it cannot.
  [[nodiscard]] int regions_for(const Task& next, int slots) const;
  /// The most effort for a task.
  [[nodiscard]] double longest_round(const Budget& budget, bool is_first, int regions) const;

 private:
  [[nodiscard]] double fresh_run_iterations() const;
  void build_on_elites(Task& task, const ElitePool& pool, Random& random) const;

  const Problem* problem_;
  const Parameters* parameters_;
  Method method_;
  int starts_left_;
  std::optional<Routes> initial_;
  bool started_ = false;
};

}  // namespace flexvrp
