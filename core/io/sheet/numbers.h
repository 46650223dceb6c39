#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "core/io/sheet/csv.h"

namespace flexvrp {

/// Reads the numbers of one table as people write them: "10.00", "12,5", "1 250" or "1.250,00".
/// Whether "1,250" has decimals or thousands is settled by the table's other numbers.
class NumberReader {
 public:
  explicit NumberReader(const CsvReader& table) : table_(table) {}

  /// Throws InputError if the cell is no number, or could be two.
  [[nodiscard]] double read(std::string_view cell);

 private:
  [[nodiscard]] char decimal_mark(std::string_view cell, char mark);

  CsvReader table_;  ///< Walked once, and only if a number is in doubt.
  bool has_decimal_points_ = false;
  bool has_decimal_commas_ = false;
};

/// The two numbers of "52.1, 5.2", "(52.1 5.2)" or "52,1; 5,2".
[[nodiscard]] std::optional<std::pair<double, double>> parse_pair(std::string_view text);

}  // namespace flexvrp
