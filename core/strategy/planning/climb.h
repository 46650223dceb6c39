#pragma once

#include <cstdint>
#include <vector>

#include "core/model/random.h"
#include "core/search/parameters.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/planning/budget.h"
#include "core/strategy/planning/ladder.h"
#include "core/strategy/planning/run.h"
#include "core/strategy/polishing/polish_memory.h"

namespace flexvrp {

/// What a strategy is to do with a free slot that no run wants.
enum class Chore : std::uint8_t { wait, start_run, recombine, polish };

/// A search's way up its ladder: the stage that it is in, and what is left of that. Each stage
/// takes its share of the budget that is left when it begins, so that no delay squeezes out the
/// last.
class Climb {
 public:
  /// Runs that were started before count towards the first stage.
  Climb(const LadderFacts& facts, const Parameters& parameters, const Budget& budget,
        double elapsed, int runs_started);

  /// A stage begins only when no task `is_out`.
  [[nodiscard]] Chore next(const Budget& budget, const ElitePool& pool, double elapsed, int slots,
                           bool is_out);

  [[nodiscard]] bool is_on_first_rung() const { return stage_ == 0; }
  [[nodiscard]] bool has_one_rung() const { return stages_.size() == 2; }
  /// Counts a new run of this rung, and returns how many came before it.
  int count_run() { return started_++; }
  /// Sets the length and the share of the slots for a run of this rung.
  void plan(Run& run) const;
  /// The most effort that a run of this rung may still take, so that lost slots cannot make the
  /// rung take the time of the next.
  [[nodiscard]] double most_for_run(const Budget& budget, double elapsed, int slots) const;

  /// A task with its limits.
  [[nodiscard]] Task polishing(Budget& budget, const ElitePool& pool, double elapsed, int slots,
                               Random& random);
  void learn(const std::vector<double>& memory) { memory_ = PolishMemory::from(memory); }

 private:
  void begin_stage(const Budget& budget, double elapsed, int slots);
  /// Adds runs to a rung if there are more slots than its runs can use.
  void widen_rung(const Budget& budget, double elapsed, int slots);
  /// The effort for each slot from now to the end of the stage.
  [[nodiscard]] double left(const Budget& budget, double elapsed, int slots) const;
  /// How many of the best elites are polished now. That falls to those that go on.
  [[nodiscard]] int breadth(double progress) const;

  LadderFacts facts_;
  std::vector<Stage> stages_;
  const Parameters* parameters_;
  std::size_t stage_ = 0;
  double began_ = 0;  ///< As shares of the budget.
  double ends_ = 0;
  double effort_ = 0;  ///< For each slot: of a run, or of a task that polishes.
  int started_ = 0;    ///< The stage's runs, or its tasks.
  double spacing_ = 0;
  PolishMemory memory_;
};

}  // namespace flexvrp
