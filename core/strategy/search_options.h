#pragma once

#include <cstdint>
#include <optional>

#include "core/model/routes.h"
#include "core/search/control/method.h"

namespace flexvrp {

struct SearchOptions {
  /// Wall clock. May be infinite if `iterations` is set.
  double seconds = 10;
  /// Summed over all tasks. When set, it paces the search, and `seconds` only cuts it short.
  std::optional<std::uint64_t> iterations;
  /// It may end before its budget, once more of that is very unlikely to help.
  bool may_converge = false;
  std::uint64_t seed = 1;
  Method method = Method::anneal;
  /// The least number of independent starts.
  int starts = 1;
  /// A plan to start from. It may miss or repeat stops and break any rule; indices are in range.
  std::optional<Routes> initial;
};

}  // namespace flexvrp
