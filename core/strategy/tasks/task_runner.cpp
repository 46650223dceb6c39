#include "core/strategy/tasks/task_runner.h"

#include <utility>

#include "core/schedule/forms/convex_timing.h"
#include "core/schedule/forms/hard_timing.h"
#include "core/schedule/forms/piecewise_timing.h"
#include "core/strategy/tasks/run_task.h"
#include "core/strategy/tasks/task_checks.h"

namespace flexvrp {

TaskRunner::TaskRunner(std::shared_ptr<const Problem> problem, const Proofs* proofs)
    : unfolding_(std::make_shared<const Unfolding>(std::move(problem))),
      space_(
          std::make_shared<const SearchSpace>(unfolding_->problem(), tuned_parameters(), proofs)) {}

TaskResult TaskRunner::run(const Task& task, const std::stop_token& stop,
                           const TaskObserver& observer) const {
  require_sound(unfolding_->source(), task);
  if (!unfolding_->has_copies()) return search(task, stop, observer);
  Task unfolded = task;
  unfolding_->unfold({&unfolded.frozen, &unfolded.start});
  unfolding_->unfold({&unfolded.best});
  for (Routes& plan : unfolded.plans) unfolding_->unfold({&plan});
  TaskResult result = search(unfolded, stop, observer);
  unfolding_->fold(result.best);
  unfolding_->fold(result.last);
  for (Routes& plan : result.plans) unfolding_->fold(plan);
  return result;
}

TaskResult TaskRunner::search(const Task& task, const std::stop_token& stop,
                              const TaskObserver& observer) const {
  const Pace pace(task.seconds, task.iterations, stop);
  switch (space_->problem.representation) {
    case Representation::hard:
      return run_task<HardTiming>(*space_, task, pace, observer);
    case Representation::convex:
      return run_task<ConvexTiming>(*space_, task, pace, observer);
    default:
      return run_task<PiecewiseTiming>(*space_, task, pace, observer);
  }
}

}  // namespace flexvrp
