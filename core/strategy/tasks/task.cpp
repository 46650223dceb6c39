#include "core/strategy/tasks/task.h"

namespace flexvrp {

std::string_view name_of(TaskKind kind) {
  switch (kind) {
    case TaskKind::fresh:
      return "fresh";
    case TaskKind::resume:
      return "resume";
    case TaskKind::restart:
      return "restart";
    case TaskKind::recombine:
      return "recombine";
    case TaskKind::region:
      return "region";
    case TaskKind::polish:
      return "polish";
  }
  return "unknown";
}

}  // namespace flexvrp
