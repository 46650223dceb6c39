#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace flexvrp {

/// What to do when several headers fit one field.
enum class Several : std::uint8_t {
  refuse,
  take_best,  ///< The one whose name or phrase is listed first.
  numbered,   ///< Take all, if they differ only in a number: "open 1", "open 2".
  take_all,   ///< Each is a load dimension.
};

/// What a field's cells hold. A header is taken by its words only if its cells agree.
enum class Cells : std::uint8_t { anything, amounts, durations, times, ranges };

struct ColumnKind {
  std::string_view field;
  std::string_view names;  ///< The usual whole headers, folded.
  /// Parted by commas. Each lists meanings of words.h that a header must have, in any order. With
  /// a `*`, it may also have words that are not known.
  std::string_view phrases;
  Several several = Several::refuse;
  Cells cells = Cells::anything;
  /// Even its names, such as "Priority" or "Pickup", stand over other things, so cells must agree.
  bool is_vague = false;
  /// Those of the units that its header may name: weight, volume, distance, speed or time. A field
  /// of times has the last anyway.
  std::string_view quantities;
};

/// The columns that one sort of spreadsheet may have.
struct SheetKind {
  std::span<const ColumnKind> columns;
  std::string_view flag_prefix;  ///< Of its fields in `--column`.
  std::string_view subjects;     ///< Meanings that any header may add. Empty: only names count.
  std::string_view list_field;   ///< If set, a list of one column needs no header, and holds this.
};

/// Meanings that a header may add to a phrase that has one of the `leads`.
struct Companions {
  std::string_view leads;
  std::string_view meanings;
};

inline constexpr auto companions = std::to_array<Companions>({
    {"x y lat lon", "coordinate address"},
    {"demand weight volume load quantity pallet parcel box crate pickup return capacity",
     "demand weight volume load quantity pallet parcel box crate count"},
    {"capacity range pallet parcel box crate", "max"},
    {"capacity", "number"},
    {"range", "distance drive"},
    {"distance", "drive"},
    {"cost", "expense"},
    {"start end opening latest window release service duration shift break drive departure return",
     "time"},
    {"start end window", "window arrival shift available"},
    {"duration drive", "duration shift"},
    {"late early", "time arrival"},
    {"max", "number count shift"},
    {"speed", "distance time drive"},
    {"depot location", "id name"},
    {"latest", "arrival"},
    {"id name", "type"},
});

}  // namespace flexvrp
