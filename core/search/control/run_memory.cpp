#include "core/search/control/run_memory.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace flexvrp {
namespace {

constexpr std::size_t single_values = 4;

double sensible(double value) {
  // Up to here, adding 1 to a count is exact.
  constexpr double largest = 1e15;
  return value >= 0 && value <= largest ? value : 0;
}

}  // namespace

RunMemory RunMemory::from(const std::vector<double>& numbers, const Problem& problem) {
  if (numbers.size() < single_values) return {};
  RunMemory memory{.timing_price = sensible(numbers[0]),
                   .excess_price = sensible(numbers[1]),
                   .serves_all = numbers[2] == 1,
                   .dissolving = numbers[3] == 1};
  const std::size_t nodes = problem.place_count() + 1;  // The last is the end of an open route.
  if (numbers.size() == single_values + nodes) {
    std::transform(numbers.begin() + single_values, numbers.end(),
                   std::back_inserter(memory.absences), sensible);
  }
  return memory;
}

RunMemory RunMemory::of_regions(const std::vector<RunMemory>& regions) {
  const auto mean = [&](double RunMemory::* price) {
    double logarithms = 0;
    int count = 0;
    for (const RunMemory& region : regions) {
      if (region.*price == 0) continue;
      logarithms += std::log(region.*price);
      ++count;
    }
    return count == 0 ? 0 : sensible(std::exp(logarithms / count));
  };
  return {.timing_price = mean(&RunMemory::timing_price),
          .excess_price = mean(&RunMemory::excess_price),
          .serves_all = std::ranges::all_of(regions, &RunMemory::serves_all),
          .dissolving = std::ranges::any_of(regions, &RunMemory::dissolving)};
}

std::vector<double> RunMemory::numbers() const {
  std::vector<double> all{timing_price, excess_price, serves_all ? 1.0 : 0.0,
                          dissolving ? 1.0 : 0.0};
  std::ranges::copy(absences, std::back_inserter(all));
  return all;
}

}  // namespace flexvrp
