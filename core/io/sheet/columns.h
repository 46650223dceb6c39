#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/sheet/csv.h"

namespace flexvrp {

/// What to do when several headers fit one field.
enum class Several : std::uint8_t {
  refuse,
  take_best,  ///< The one whose name is listed first.
  numbered,   ///< Take all, if they differ only in a number: "open 1", "open 2".
  take_all,   ///< Each is a load dimension.
};

struct ColumnKind {
  std::string_view field;
  std::string_view names;  ///< A vocabulary of the usual headers, folded.
  Several several = Several::refuse;
};

/// The columns that one sort of spreadsheet may have.
struct SheetKind {
  std::span<const ColumnKind> columns;
  std::string_view flag_prefix;  ///< Of its fields in `--column`.
};

/// Which field each column of a header holds.
class Columns {
 public:
  /// Finds the header among the first rows, and leaves the reader after it. `overrides` are the
  /// values of `--column`. Throws InputError if a header or an override is wrong or in doubt.
  Columns(CsvReader& reader, SheetKind kind, const std::vector<std::string>& overrides);

  /// The most headers that fit a field in any of the first rows.
  [[nodiscard]] static std::size_t best_fit(CsvReader reader, SheetKind kind,
                                            const std::vector<std::string>& overrides);

  [[nodiscard]] const CsvRow& header() const { return header_; }
  [[nodiscard]] const std::vector<std::size_t>& of(std::string_view field) const;
  /// How the columns were mapped, and which were ignored.
  void add_notes(std::vector<std::string>& notes) const;

 private:
  void settle(const ColumnKind& kind, std::string_view flag_prefix);

  CsvRow header_;
  std::vector<std::string> fields_;  ///< By column; empty where it is ignored.
  std::map<std::string, std::vector<std::size_t>, std::less<>> columns_;  ///< By field.
};

/// The minutes in the time unit that a header names, as in "Service (s)"; 1 if it names none.
[[nodiscard]] double minutes_per_unit(std::string_view header);

}  // namespace flexvrp
