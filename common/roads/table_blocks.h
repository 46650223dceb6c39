#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// A square part of a table, which one request asks for.
struct Block {
  std::size_t row = 0;
  std::size_t column = 0;
  std::size_t side = 0;
};

/// The fewest equal blocks that cover the table; the last row and column of them overlap the ones
/// before. Those on the diagonal come first, as together they name every place.
[[nodiscard]] std::vector<Block> cut_into_blocks(std::size_t places, std::size_t longest_side);

/// "lon,lat;lon,lat", with the six decimals that OSRM keeps.
[[nodiscard]] std::string coordinates_text(std::span<const Point> places);

/// What follows the profile in the block's request. An `anchor` is snapped with the places, but
/// has no row or column.
[[nodiscard]] std::string table_query(const Block& block, std::span<const Point> places,
                                      std::optional<Point> anchor);

}  // namespace flexvrp
