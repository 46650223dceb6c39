#pragma once

#include <algorithm>
#include <vector>

namespace flexvrp {

/// How polishing has learnt to anneal regions, handed from task to task as a list of numbers.
struct PolishMemory {
  static constexpr double least_heat = 0.35;
  /// A region must fit into a task.
  static constexpr double most_effort = 3;

  double heat = 0.7;
  double effort = 0;  ///< The logarithm of a region's iterations, against those of the smallest.

  /// Any numbers will do, as for RunMemory.
  [[nodiscard]] static PolishMemory from(const std::vector<double>& numbers) {
    const bool is_sensible = numbers.size() == 2 && numbers[0] >= least_heat && numbers[0] <= 1 &&
                             numbers[1] >= 0 && numbers[1] <= most_effort;
    return is_sensible ? PolishMemory{numbers[0], numbers[1]} : PolishMemory{};
  }
  [[nodiscard]] std::vector<double> numbers() const { return {heat, effort}; }

  void move(double more_heat, double more_effort) {
    heat = std::clamp(heat + more_heat, least_heat, 1.0);
    effort = std::clamp(effort + more_effort, 0.0, most_effort);
  }
};

}  // namespace flexvrp
