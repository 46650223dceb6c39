#include "core/schedule/forms/piecewise_timing.h"
#include "core/strategy/tasks/run_task_impl.h"

namespace flexvrp {

template TaskResult run_task<PiecewiseTiming>(const SearchSpace&, const Task&, const Pace&,
                                              const TaskObserver&);

}  // namespace flexvrp
