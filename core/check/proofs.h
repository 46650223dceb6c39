// Concurrency: immutable once built.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// What Obstacles can prove against each stop. A search and its plan's explanations share it.
class Proofs {
 public:
  /// Those that are found within about `seconds`.
  explicit Proofs(const Problem& problem, double seconds = infinity);

  /// Why no plan serves the stop; empty if there is no proof.
  [[nodiscard]] const std::string& against(StopIndex stop) const { return reasons_[stop.value]; }
  [[nodiscard]] bool rule_out_all() const {
    return std::ranges::none_of(reasons_, &std::string::empty);
  }

 private:
  std::vector<std::string> reasons_;
};

}  // namespace flexvrp
