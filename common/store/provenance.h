#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/model/plan.h"

namespace flexvrp {

/// What a plan's record says beyond what its search knows.
struct Provenance {
  std::vector<std::string> flags;  ///< For reading the problem and its initial plan, a word each.
  std::optional<double> best_known;

  [[nodiscard]] bool names_initial_plan() const {
    return std::ranges::any_of(
        flags, [](const std::string& word) { return word.starts_with("--initial="); });
  }

  void add_to(SearchRecord& record) const {
    record.options.insert(record.options.end(), flags.begin(), flags.end());
    record.best_known = best_known;
  }
};

}  // namespace flexvrp
