#include "core/strategy/task_runner.h"

#include <algorithm>

#include "core/model/input_error.h"
#include "core/schedule/convex_timing.h"
#include "core/schedule/hard_timing.h"
#include "core/schedule/piecewise_timing.h"
#include "core/strategy/judge.h"
#include "core/strategy/run_task.h"

namespace flexvrp {

TaskRunner::TaskRunner(std::shared_ptr<const Problem> problem)
    : space_(std::make_shared<const SearchSpace>(std::move(problem))) {}

TaskResult TaskRunner::run(const Task& task, const std::stop_token& stop,
                           const TaskObserver& observer) const {
  const Problem& problem = *space_->problem.problem;
  if (!in_range(problem, task.start) || !in_range(problem, task.best) ||
      !std::ranges::all_of(task.plans,
                           [&](const Routes& plan) { return in_range(problem, plan); }) ||
      !in_range(problem, task.frozen) ||
      std::ranges::any_of(task.reserved,
                          [&](std::uint64_t each) { return each >= problem.stops.size(); })) {
    throw InputError("the task names a stop or a vehicle that the problem does not have");
  }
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
