#include "core/search/control/run_memory.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace flexvrp {
namespace {

constexpr std::size_t single_values = 9;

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
                   .was_on_time = numbers[7] == 1,
                   .is_covering = numbers[2] == 1,
                   .dissolving = numbers[3] == 1,
                   .covered_at = numbers[4] < 1 ? sensible(numbers[4]) : 0,
                   .fewest_left = sensible(numbers[5]),
                   .gained_at = sensible(numbers[6]),
                   .longest_absence = sensible(numbers[8])};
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
          .was_on_time = std::ranges::all_of(regions, &RunMemory::was_on_time),
          .is_covering = std::ranges::any_of(regions, &RunMemory::is_covering),
          .dissolving = std::ranges::any_of(regions, &RunMemory::dissolving),
          .covered_at = std::ranges::max(regions, {}, &RunMemory::covered_at).covered_at};
}

std::vector<double> RunMemory::numbers() const {
  std::vector<double> all{
      timing_price, excess_price, is_covering ? 1.0 : 0.0, dissolving ? 1.0 : 0.0, covered_at,
      fewest_left,  gained_at,    was_on_time ? 1.0 : 0.0, longest_absence};
  std::ranges::copy(absences, std::back_inserter(all));
  return all;
}

}  // namespace flexvrp
