#pragma once

#include <functional>
#include <memory>
#include <stop_token>

#include "core/model/plan.h"
#include "core/model/problem.h"
#include "core/search/plan/score.h"
#include "core/strategy/search_options.h"

namespace flexvrp {

struct Progress {
  double seconds = 0;
  Score best;
  int vehicles = 0;
};

/// Called a few times a second from the search's threads, never from two at once.
using ProgressCallback = std::function<void(const Progress&)>;

/// Searches a valid problem on `threads` threads of this machine. After a stop request it returns
/// the best plan so far. The same seed, threads and `iterations` give the same plan.
[[nodiscard]] Plan solve(const std::shared_ptr<const Problem>& problem,
                         const SearchOptions& options, int threads,
                         const std::stop_token& stop = {}, const ProgressCallback& progress = {});

}  // namespace flexvrp
