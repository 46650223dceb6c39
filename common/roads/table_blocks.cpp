#include "common/roads/table_blocks.h"

#include <fmt/core.h>

#include <algorithm>

namespace flexvrp {
namespace {

std::string positions_text(std::size_t first, std::size_t count) {
  std::string text = std::to_string(first);
  for (std::size_t at = first + 1; at < first + count; ++at) text += ';' + std::to_string(at);
  return text;
}

}  // namespace

std::vector<Block> cut_into_blocks(std::size_t places, std::size_t longest_side) {
  const std::size_t count = (places + longest_side - 1) / longest_side;
  const std::size_t side = (places + count - 1) / count;
  const auto start = [&](std::size_t nth) { return std::min(nth * side, places - side); };
  std::vector<Block> blocks;
  for (std::size_t shift = 0; shift < count; ++shift) {
    for (std::size_t nth = 0; nth < count; ++nth) {
      blocks.push_back({.row = start(nth), .column = start((nth + shift) % count), .side = side});
    }
  }
  return blocks;
}

std::string coordinates_text(std::span<const Point> places) {
  std::string text;
  for (const Point place : places) {
    text += fmt::format("{}{:.6f},{:.6f}", text.empty() ? "" : ";", place.x, place.y);
  }
  return text;
}

std::string table_query(const Block& block, std::span<const Point> places,
                        std::optional<Point> anchor) {
  constexpr std::string_view options = "annotations=duration,distance&generate_hints=false";
  const auto [low, high] = std::minmax(block.row, block.column);
  std::string coordinates = coordinates_text(places.subspan(low, block.side));
  if (low == high && !anchor) return fmt::format("{}?{}", coordinates, options);

  // Where the rows and the columns overlap, a place is still named once.
  const std::size_t further = std::min(block.side, high - low);
  if (further > 0)
    coordinates += ';' + coordinates_text(places.subspan(high + block.side - further, further));
  if (anchor) coordinates += ';' + coordinates_text({&*anchor, 1});
  return fmt::format("{}?{}&sources={}&destinations={}", coordinates, options,
                     positions_text(block.row == low ? 0 : further, block.side),
                     positions_text(block.row == low ? further : 0, block.side));
}

}  // namespace flexvrp
