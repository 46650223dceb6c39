#pragma once

#include <vector>

#include "core/strategy/partition/partition_problem.h"

namespace flexvrp {

/// Any partition costs at least `least` plus the reduced costs of its columns.
struct PartitionBound {
  double least = 0;
  std::vector<double> reduced_costs;  ///< By column; none is negative.
};

/// Comes near the bound of linear programming, by the volume algorithm of Barahona and Anbil.
/// Every row must be in some column.
[[nodiscard]] PartitionBound bound_partitions(const PartitionProblem& problem);

}  // namespace flexvrp
