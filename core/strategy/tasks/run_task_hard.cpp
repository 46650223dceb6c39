#include "core/schedule/forms/hard_timing.h"
#include "core/strategy/tasks/run_task_impl.h"

namespace flexvrp {

template TaskResult run_task<HardTiming>(const SearchSpace&, const Task&, const Pace&,
                                         const TaskObserver&);

}  // namespace flexvrp
