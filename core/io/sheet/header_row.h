#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/sheet/csv.h"
#include "core/io/vocabulary/header.h"

// Finds a sheet's header among its first rows, and the fields that each of its cells could mean.

namespace flexvrp {

/// One `--column`.
struct Override {
  std::string field;
  std::string header;

  [[nodiscard]] bool names(std::string_view cell) const;
  /// By its header, or by its position_name().
  [[nodiscard]] bool names(const CsvRow& row, std::size_t column) const;
};

/// "column 5", for one that has no header of its own.
[[nodiscard]] inline std::string position_name(std::size_t column) {
  return "column " + std::to_string(column + 1);
}
/// Empty, or what a data tool puts in an empty header's place.
[[nodiscard]] bool is_blank_header(std::string_view header);

/// Those for one sort of sheet. Throws InputError if a flag is wrong.
[[nodiscard]] std::vector<Override> parse_overrides(const std::vector<std::string>& flags,
                                                    SheetKind kind);

struct FieldMatch {
  const ColumnKind* kind = nullptr;
  bool by_words = false;  ///< Or else the header is one of the field's names.
  Header::Fit fit;
};

/// The best first. Fields that `--column` gave to other headers are left out.
[[nodiscard]] std::vector<FieldMatch> candidates_for(std::string_view header, SheetKind kind,
                                                     const std::vector<Override>& given);

/// Leaves the reader after the row that fits best, and returns how many of its cells fit.
std::size_t find_header(CsvReader& reader, SheetKind kind, const std::vector<Override>& given,
                        CsvRow& header);

/// Joins a second row, as with "from" and "to" below a "Window" that was merged over both, to the
/// header, and leaves the reader after it.
void join_second_row(CsvRow& header, CsvReader& reader);

/// All cells of a row, for an error.
[[nodiscard]] std::string listed_cells(const CsvRow& row);
/// "; line 1 has ...", with the first of the widest rows. Empty if there is only one column.
[[nodiscard]] std::string first_headers(CsvReader reader);

[[nodiscard]] bool has_row_of_units(CsvReader below_header);
/// Adds the unit to each header that has it in a row below, or only beside its numbers. Leaves the
/// reader after such a row.
[[nodiscard]] std::vector<std::string> headers_with_units(const CsvRow& header,
                                                          const std::vector<bool>& holds_amounts,
                                                          CsvReader& reader);

/// "1.5 t" as "1.5" and "t". The second is empty unless text follows a number.
[[nodiscard]] std::pair<std::string_view, std::string_view> split_unit(std::string_view cell);

/// Empty, or a dash, "n/a" and the like.
[[nodiscard]] bool means_nothing(std::string_view cell);

[[nodiscard]] std::string without_digits(std::string text);

}  // namespace flexvrp
