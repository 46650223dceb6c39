#include "core/schedule/forms/convex_timing.h"
#include "core/strategy/tasks/run_task_impl.h"

namespace flexvrp {

template TaskResult run_task<ConvexTiming>(const SearchSpace&, const Task&, const Pace&,
                                           const TaskObserver&);

}  // namespace flexvrp
