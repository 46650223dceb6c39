#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/model/plan.h"
#include "core/model/routes.h"
#include "core/search/control/method.h"

namespace flexvrp {

/// From this round of tasks on, a search had so many threads. A cluster's slots come and go, and a
/// plan that was paced by iterations depends on them.
struct ThreadChange {
  std::uint64_t round = 0;
  std::uint64_t threads = 1;

  static void fields(auto& self, auto visit) {
    visit("round", self.round);
    visit("threads", self.threads);
  }
};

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
  std::vector<ThreadChange> thread_changes;  ///< By rising round.
};

/// The flags of `solve` for such a search, but for its initial plan. Each is one word.
[[nodiscard]] std::vector<std::string> search_words(const SearchOptions& options, int threads);

/// Seconds since 1970 as "2030-01-31T04:30:00Z".
[[nodiscard]] std::string utc_text(double time);

[[nodiscard]] std::string program_version();

}  // namespace flexvrp
