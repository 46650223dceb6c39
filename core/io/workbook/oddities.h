#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/io/doubts/doubt.h"
#include "core/io/workbook/grid.h"

namespace flexvrp {

/// A place where a sheet holds something else than it shows.
struct Oddity {
  Doubt doubt;
  std::size_t column = 0;   ///< In the table.
  std::string_view fields;  ///< Those that it would make wrong. Empty: it is about whole rows.
};

/// The first of each kind in each column. `margin` is the count of columns left of the table.
[[nodiscard]] std::vector<Oddity> find_oddities(const Grid& grid, std::size_t margin);

}  // namespace flexvrp
