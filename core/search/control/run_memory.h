#pragma once

#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// What a run has learnt, handed from one of its tasks to the next as a list of numbers.
struct RunMemory {
  double timing_price = 0;   ///< For hard windows; 0 while they may not be broken.
  double excess_price = 0;   ///< For hard capacities, likewise.
  bool was_on_time = false;  ///< It has served every stop before windows got their price.
  bool is_covering = false;  ///< The run still puts serving every stop before cost.
  bool dissolving = false;   ///< The run is trying to do with fewer vehicles.
  double covered_at = 0;     ///< The point of the run at which covering ended; 0 until then.
  double fewest_left = 0;  ///< The fewest stops that it has left out with its present fleet, or 0.
  double gained_at = 0;    ///< The point at which that last fell.
  double longest_absence = 0;    ///< That of a stop which has been out all the time.
  std::vector<double> absences;  ///< By node, or empty.

  /// Any numbers will do: a search can learn all this again, so what makes no sense is forgotten.
  [[nodiscard]] static RunMemory from(const std::vector<double>& numbers, const Problem& problem);
  /// For a plan whose regions were searched apart: the geometric mean of their prices.
  [[nodiscard]] static RunMemory of_regions(const std::vector<RunMemory>& regions);
  [[nodiscard]] std::vector<double> numbers() const;
};

}  // namespace flexvrp
