#pragma once

#include <vector>

namespace flexvrp {

/// What a run has learnt, handed from one of its tasks to the next as a list of numbers.
struct RunMemory {
  double timing_price = 0;  ///< For hard windows; 0 while they may not be broken.
  double excess_price = 0;  ///< For hard capacities, likewise.
  bool serves_all = false;  ///< Every required stop that the search could serve is served.
  bool dissolving = false;  ///< The run is trying to do with fewer vehicles.
  std::vector<double> absences;

  explicit RunMemory(const std::vector<double>& numbers) {
    constexpr int single_values = 4;
    if (numbers.size() < single_values) return;
    timing_price = numbers[0];
    excess_price = numbers[1];
    serves_all = numbers[2] != 0;
    dissolving = numbers[3] != 0;
    absences.assign(numbers.begin() + single_values, numbers.end());
  }
  [[nodiscard]] std::vector<double> numbers() const {
    std::vector<double> all{timing_price, excess_price, serves_all ? 1.0 : 0.0,
                            dissolving ? 1.0 : 0.0};
    for (const double count : absences) all.push_back(count);
    return all;
  }
};

}  // namespace flexvrp
