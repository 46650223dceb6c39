#pragma once

#include <cstdint>
#include <vector>

#include "core/strategy/partition/partition_problem.h"

namespace flexvrp {

struct Partition {
  /// The columns of the cheapest partition found below the cost to beat; empty if there was none.
  std::vector<int> chosen;
  /// The columns with the lowest reduced costs, in rising order of index.
  std::vector<int> promising;
};

/// Branch and bound over the `most_columns` most promising columns. It is exact if those are all
/// and it reads no more than `most_work` entries of them.
[[nodiscard]] Partition partition(const PartitionProblem& problem, std::size_t most_columns,
                                  std::int64_t most_work);

}  // namespace flexvrp
