#include "core/strategy/solve.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <chrono>
#include <mutex>
#include <stdexcept>

#include "core/schedule/evaluate.h"
#include "core/strategy/strategy.h"
#include "core/strategy/task_runner.h"

namespace flexvrp {
namespace {

/// Collects the best score over time from all threads, and passes it on.
class ProgressLog {
 public:
  explicit ProgressLog(ProgressCallback callback) : callback_(std::move(callback)) {}

  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  void note(const Score& score, int vehicles) {
    const std::scoped_lock lock(mutex_);
    latest_.seconds = elapsed();
    if (history_.empty() || score < latest_.best) {
      latest_.best = score;
      latest_.vehicles = vehicles;
      history_.push_back({latest_.seconds, score.cost});
    }
    if (callback_) callback_(latest_);
  }

  [[nodiscard]] const std::vector<CostAtTime>& history() const { return history_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  ProgressCallback callback_;
  std::mutex mutex_;
  Progress latest_;
  std::vector<CostAtTime> history_;
};

/// Runs one task on each thread, and hands the results in in a fixed order, so that the threads'
/// speeds cannot change the plan. Returns the seconds that handing in took, or nothing if there was
/// no task.
std::optional<double> run_round(Strategy& strategy, const TaskRunner& runner, int threads,
                                const std::stop_token& stop, ProgressLog& log) {
  std::vector<Task> tasks;
  const double elapsed = log.elapsed();
  while (std::ssize(tasks) < threads) {
    std::optional<Task> task = strategy.next_task(elapsed, threads);
    if (!task) break;
    tasks.push_back(std::move(*task));
  }
  if (tasks.empty()) return std::nullopt;
  std::vector<TaskResult> results(tasks.size());
  const TaskObserver observer = [&](const Score& score, int vehicles) {
    log.note(score, vehicles);
  };
  tbb::parallel_for(
      std::size_t{0}, tasks.size(),
      [&](std::size_t each) { results[each] = runner.run(tasks[each], stop, observer); },
      tbb::simple_partitioner());
  const double searched_until = log.elapsed();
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
  }
  return log.elapsed() - searched_until;
}

}  // namespace

Plan solve(const std::shared_ptr<const Problem>& problem, const SearchOptions& options, int threads,
           const std::stop_token& stop, const ProgressCallback& progress) {
  threads = std::max(threads, 1);
  ProgressLog log(progress);
  const TaskRunner runner(problem);
  Strategy strategy(problem, options);
  // TBB would otherwise allow no more threads than cores, and tasks would queue past the time
  // limit.
  const tbb::global_control allowance(tbb::global_control::max_allowed_parallelism,
                                      std::max(threads, tbb::this_task_arena::max_concurrency()));
  tbb::task_arena(threads).execute([&] {
    // Judging the last results, timing the plan and writing it take about as long as this many
    // hand-ins. For a very large plan that is a good part of a second.
    constexpr double hand_ins_to_finish = 5;
    double quickest = infinity;
    while (const auto hand_in = run_round(strategy, runner, threads, stop, log)) {
      if (stop.stop_requested()) break;
      quickest = std::min(quickest, *hand_in / threads);
      strategy.set_seconds(options.seconds - (hand_ins_to_finish * quickest));
    }
  });

  Plan plan = evaluate(*problem, strategy.elites().front().routes);
  const bool by_iterations = options.iterations && strategy.iterations() >= *options.iterations;
  const char* by_budget = by_iterations ? "iterations" : "time";
  plan.search = {.seed = options.seed,
                 .iterations = strategy.iterations(),
                 .seconds = log.elapsed(),
                 .stopped_by = stop.stop_requested() && !by_iterations ? "signal" : by_budget,
                 .history = log.history()};
  return plan;
}

}  // namespace flexvrp
