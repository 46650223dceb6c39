#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/workbook/workbook.h"

namespace flexvrp {

/// The filled cells of one sheet, each as the text that a CSV file would have. Rows count from 1
/// and columns from 0.
struct Grid {
  enum class Kind : std::uint8_t {
    text,
    number,
    time,
    next_day,   ///< A time whose format hides that it is past midnight.
    with_word,  ///< A number whose format shows a word that is no known unit.
    // These have no value to read.
    error,  ///< Such as #N/A.
    no_result,
    no_time,  ///< A number that cannot be the time that its format says.
  };

  struct Cell {
    [[nodiscard]] bool is_faulty() const { return kind >= Kind::error; }

    std::uint32_t start = 0;  ///< In `texts`.
    std::uint32_t size = 0;
    std::uint16_t column = 0;
    Kind kind = Kind::text;
  };

  struct Row {
    std::uint32_t number = 0;
    std::uint32_t first = 0;  ///< Its `cells` are those from here up to `end`, at least one.
    std::uint32_t end = 0;
    bool is_hidden = false;
  };

  /// Cells that are merged down a column.
  struct Merge {
    std::uint32_t top = 0;
    std::uint32_t bottom = 0;
    std::uint16_t column = 0;
  };

  [[nodiscard]] std::string_view text(const Cell& cell) const {
    return std::string_view(texts).substr(cell.start, cell.size);
  }

  std::string texts;
  std::deque<Cell> cells;
  std::deque<Row> rows;
  std::vector<Merge> merges;  ///< From the top down.
};

/// At the ends of a text, where they may tell two ids of a plan apart.
enum class Spaces : std::uint8_t { trim, keep };

inline constexpr std::size_t all_rows = std::numeric_limits<std::size_t>::max();

/// Throws InputError if the sheet is damaged or too large.
[[nodiscard]] Grid read_grid(const Workbook& workbook, const Worksheet& sheet,
                             std::size_t most_rows = all_rows, Spaces spaces = Spaces::trim);

/// As in "C7".
[[nodiscard]] std::string cell_name(std::size_t row, std::size_t column);

}  // namespace flexvrp
