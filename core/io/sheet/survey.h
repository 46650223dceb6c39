#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/io/sheet/csv.h"

namespace flexvrp {

/// What most cells of a column look like, whatever its header says.
enum class Content : std::uint8_t {
  nothing,
  text,
  row_numbers,
  references,  ///< Digits that are no quantity, such as a phone number.
  numbers,
  measures,  ///< Numbers with a unit or a word beside them.
  yes_and_no,
  clock_times,
  words_with_times,  ///< Such as "after 14:00", "morning" and "8-12".
  dates,
};

struct Survey {
  Content content = Content::nothing;
  std::vector<std::string> cells;  ///< The first few hundred different ones that are filled.
  bool has_gaps = false;           ///< Beyond one empty cell, which may be the depot's.
  bool has_dates = false;          ///< With or without a time.

  [[nodiscard]] bool holds_figures() const {
    return content == Content::numbers || content == Content::measures ||
           content == Content::row_numbers;
  }
};

/// One for each cell of the header, from all rows below it.
[[nodiscard]] std::vector<Survey> survey_columns(const CsvRow& header, CsvReader body);

/// The first few, quoted, for a message.
[[nodiscard]] std::string few_cells(const std::vector<std::string>& cells);

}  // namespace flexvrp
