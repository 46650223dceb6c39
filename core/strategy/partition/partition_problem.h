#pragma once

#include <span>
#include <vector>

#include "core/schedule/terms/network.h"

namespace flexvrp {

/// Set partitioning: choose columns that cover each row exactly once, at the least cost.
struct PartitionProblem {
  static constexpr int no_vehicle = -1;

  /// A route, or with no vehicle the choice to leave one stop out.
  struct Column {
    std::span<const Node> rows;
    double cost = 0;
    int vehicle = no_vehicle;
  };

  std::vector<Node> rows;  ///< Rising.
  std::vector<Column> columns;
  std::vector<int> vehicles;  ///< How many there are of each type.
  int most_routes = 0;
  double cost_to_beat = 0;

  /// The size of an array by row.
  [[nodiscard]] std::size_t row_end() const { return rows.empty() ? 0 : rows.back() + 1; }
};

}  // namespace flexvrp
