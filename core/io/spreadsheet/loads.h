#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/io/reading/draft.h"

// Pairs the columns of different headers with the load dimensions that the demands set.

namespace flexvrp {

/// A position, and how to convert amounts into the unit of the demands.
struct LoadPair {
  std::size_t position = 0;
  double from = 1;
  double to = 1;

  [[nodiscard]] double convert(double amount) const;
};

/// For each load dimension, its capacity column: by what they measure, or else by their order.
[[nodiscard]] std::vector<LoadPair> pair_capacities(const std::vector<std::string>& capacities,
                                                    Draft& draft);

/// For each pickup column, its load dimension. Throws InputError if that is in doubt.
[[nodiscard]] std::vector<LoadPair> pair_pickups(const std::vector<std::string>& pickups,
                                                 const std::vector<std::string>& demands,
                                                 Draft& draft);

/// Whether two headers name the same measure or the same goods, as "Cages" and "Max cages" do.
[[nodiscard]] bool name_same_load(std::string_view one, std::string_view other);
/// Whether one of the `others` does so for each of the headers.
[[nodiscard]] bool all_have_twins(const std::vector<std::string>& headers,
                                  const std::vector<std::string>& others);

/// Makes a further load dimension of a column whose `amounts` the orders kept.
void add_load(ColumnFacts& column, Draft& draft);

/// Leaves out the loads that none of these capacities is for. An empty header is a number of
/// `--capacity`.
void drop_spare_loads(const std::vector<std::string>& capacities, Draft& draft);

}  // namespace flexvrp
