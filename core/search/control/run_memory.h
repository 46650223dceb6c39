#pragma once

#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// What a run has learnt, handed from one of its tasks to the next as a list of numbers.
struct RunMemory {
  double timing_price = 0;       ///< For hard windows; 0 while they may not be broken.
  double excess_price = 0;       ///< For hard capacities, likewise.
  bool serves_all = false;       ///< Every required stop that the search could serve is served.
  bool dissolving = false;       ///< The run is trying to do with fewer vehicles.
  std::vector<double> absences;  ///< By node, or empty.

  /// Any numbers will do: a search can learn all this again, so what makes no sense is forgotten.
  [[nodiscard]] static RunMemory from(const std::vector<double>& numbers, const Problem& problem);
  /// For a plan whose regions were searched apart: the geometric mean of their prices.
  [[nodiscard]] static RunMemory of_regions(const std::vector<RunMemory>& regions);
  [[nodiscard]] std::vector<double> numbers() const;
};

}  // namespace flexvrp
