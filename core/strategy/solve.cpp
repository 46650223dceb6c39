#include "core/strategy/solve.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <ctime>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/check/evaluate.h"
#include "core/check/proofs.h"
#include "core/search/control/stopwatch.h"
#include "core/strategy/cost_history.h"
#include "core/strategy/planning/budget.h"
#include "core/strategy/round.h"
#include "core/strategy/strategy.h"
#include "core/strategy/tasks/task_runner.h"

namespace flexvrp {
namespace {

// The most of a run's time that goes into finding why stops are left out: before the search, to
// prove that no plan serves them, and after it, to try them in the plan.
constexpr double share_for_proofs = 0.4;
constexpr double share_to_explain = 0.02;

/// Collects the best score over time from all threads, and passes it on.
class ProgressLog {
 public:
  explicit ProgressLog(ProgressCallback callback) : callback_(std::move(callback)) {}

  [[nodiscard]] double elapsed() const { return stopwatch_.elapsed(); }

  void note(const Score& score, int vehicles) {
    const std::scoped_lock lock(mutex_);
    latest_.seconds = elapsed();
    if (!std::exchange(has_plan_, true) || score < latest_.best) {
      latest_.best = score;
      latest_.vehicles = vehicles;
    }
    if (callback_) callback_(latest_);
  }

  /// Only between rounds.
  [[nodiscard]] CostHistory& history() { return history_; }

 private:
  Stopwatch stopwatch_;
  ProgressCallback callback_;
  std::mutex mutex_;
  Progress latest_;
  bool has_plan_ = false;
  CostHistory history_;
};

/// How long it will take to judge the last results, time the plan and write it. For a very large
/// plan that is a good part of a second.
class FinishingTime {
 public:
  /// Takes the seconds of one more hand-in.
  double after(double hand_in) {
    // Only the first times every route, but the machine may have stood still during it.
    constexpr double hand_ins_to_finish = 4;
    constexpr double most_against_quickest = 10;
    if (quickest_ == infinity) first_ = hand_in;
    quickest_ = std::min(quickest_, hand_in);
    return hand_ins_to_finish * std::min(first_, most_against_quickest * quickest_);
  }

 private:
  double first_ = 0;
  double quickest_ = infinity;
};

/// Runs one task on each thread. Returns the seconds that handing in took for each, or nothing if
/// there was no task.
std::optional<double> run_round(Strategy& strategy, const TaskRunner& runner, int threads,
                                double deadline, const std::stop_token& stop, ProgressLog& log) {
  Round<TaskResult> round(strategy.next_round(log.elapsed(), threads));
  if (round.empty()) return std::nullopt;
  std::vector<Task> tasks;
  while (std::optional<Task> task = round.take()) tasks.push_back(std::move(*task));
  const TaskObserver observer = [&](const Score& score, int vehicles) {
    log.note(score, vehicles);
  };
  const auto search = [&](std::size_t each) {
    // TBB promises no thread. Where others hold or limit them, a task starts after another has
    // ended.
    Task& task = tasks[each];
    const double left = std::max(Budget::shortest_seconds, deadline - log.elapsed());
    task.seconds = std::min(task.seconds, left);
    round.answer(task.id, runner.run(task, stop, observer));
  };
  tbb::parallel_for(std::size_t{0}, tasks.size(), search, tbb::simple_partitioner());
  const double searched_until = log.elapsed();
  const std::vector<TaskResult> results = round.take_answers();
  for (const TaskResult& result : results) {
    if (strategy.hand_in(result) == Verdict::refused) {
      throw std::logic_error(
          "the search and the evaluation disagree about a plan; please report this with the "
          "problem");
    }
  }
  if (!strategy.elites().empty()) {
    const Elite& best = strategy.elites().front();
    log.note(best.score, static_cast<int>(best.routes.size()));
    log.history().add(results, best.score, searched_until, strategy.iterations());
  }
  return (log.elapsed() - searched_until) / static_cast<double>(tasks.size());
}

}  // namespace

Plan solve(const std::shared_ptr<const Problem>& problem, const SearchOptions& options, int threads,
           const std::stop_token& stop, const ProgressCallback& progress) {
  threads = std::max(threads, 1);
  ProgressLog log(progress);
  const Proofs proofs(*problem, share_for_proofs * options.seconds);
  const TaskRunner runner(problem, &proofs);
  Strategy strategy(problem, options, &proofs);
  // TBB allows no more threads than cores unless told to. The least allowance in the process holds
  // for all of it, so none is made without need.
  std::optional<tbb::global_control> allowance;
  if (threads > tbb::info::default_concurrency()) {
    allowance.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  // Asked for more than it may give, TBB would print a warning.
  const std::size_t allowed =
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  tbb::task_arena(static_cast<int>(std::min<std::size_t>(threads, allowed))).execute([&] {
    FinishingTime finishing;
    int width = threads;
    auto change = options.thread_changes.begin();
    for (std::uint64_t round = 0;; ++round) {
      for (; change != options.thread_changes.end() && change->round <= round; ++change)
        width = static_cast<int>(change->threads);
      const auto hand_in = run_round(strategy, runner, width, options.seconds, stop, log);
      if (!hand_in || stop.stop_requested()) break;
      strategy.set_seconds(options.seconds - finishing.after(*hand_in));
    }
  });

  const double to_explain =
      std::max(options.seconds - log.elapsed(), share_to_explain * options.seconds);
  Plan plan = evaluate(*problem, strategy.elites().front().routes,
                       {.pieces = pieces_after_search, .proofs = &proofs, .seconds = to_explain});
  const bool by_iterations = options.iterations && strategy.iterations() >= *options.iterations;
  // With nothing to serve, a search ends before either limit.
  const char* by_budget = by_iterations || options.seconds == infinity ? "iterations" : "time";
  if (strategy.has_converged()) by_budget = "converged";
  plan.search = {.seed = options.seed,
                 .iterations = strategy.iterations(),
                 .seconds = log.elapsed(),
                 .stopped_by = stop.stop_requested() && !by_iterations ? "signal" : by_budget,
                 .history = log.history().points(),
                 .version = program_version(),
                 .threads = threads,
                 .options = search_words(options, threads),
                 .finished = utc_text(static_cast<double>(std::time(nullptr)))};
  // Its caller may know the initial plan by a name.
  plan.search.repeatable = plan.search.stopped_by == "iterations" && !options.initial;
  return plan;
}

}  // namespace flexvrp
