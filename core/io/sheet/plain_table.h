#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/sheet/csv.h"
#include "core/io/sheet/numbers.h"

namespace flexvrp {

/// The rows of a table whose columns have fixed names, such as a list of files.
class PlainTable {
 public:
  /// The header is the first row with one of the `keys`, a vocabulary. Throws InputError if there
  /// is none, or if a name comes twice. The text must outlive the table.
  PlainTable(std::string_view text, std::string_view keys);

  /// By column, in lower case and with hyphens: "Best known" and "best_known" are "best-known".
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// The first of these names that it has.
  [[nodiscard]] std::optional<std::size_t> column(std::string_view vocabulary) const;

  /// Moves to the next row; false at the end. Throws InputError past the limit of rows.
  bool next();
  [[nodiscard]] const CsvRow& row() const { return row_; }
  [[nodiscard]] std::string_view text(std::size_t column) const;
  /// Throws InputError, with the place, if it is no number or a negative one.
  [[nodiscard]] double number(std::size_t column);
  /// The line and the column. Before the first row, the line is the header's.
  [[nodiscard]] std::string place(std::size_t column) const;

 private:
  CsvReader reader_;
  NumberReader numbers_;
  CsvRow header_;
  std::vector<std::string> names_;
  CsvRow row_;
  std::size_t rows_ = 0;
};

/// Hands `read` the table of a CSV file, or of the first sheet of a workbook that has one of the
/// `keys`. Puts the file's name on any InputError.
void read_plain_table(const std::filesystem::path& file, std::string_view keys,
                      const std::optional<std::string>& encoding,
                      const std::function<void(PlainTable&)>& read);

}  // namespace flexvrp
