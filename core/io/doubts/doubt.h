#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace flexvrp {

/// Something in an input that is valid, but would probably give a wrong plan. It stops the run
/// unless `--accept` names it.
struct Doubt {
  enum class Kind : std::uint8_t {
    unread_column,
    unclear_header,
    unknown_type,
    several_dates,
    time_zone,
    two_windows,
    half_of_day,
    time_unit,
    load_unit,
    distance_unit,
    no_demand,
    spare_load,
    vehicle_number,
    stray_quote,
    degrees,
    far_place,
    matrix_labels,
    free_legs,
    far_from_road,
    road_profile,
    hidden_rows,
    merged_cell,
    cell_format,
    sheet_role,
  };

  Kind kind = Kind::unread_column;
  std::string text;     ///< The place, the cause, and the flags or the edit that would settle it.
  std::string subject;  ///< The column, place or word, if accepting one must not accept the next.

  /// For `--accept`: that of its kind, and then its subject, as in "unread-column-tail-lift".
  [[nodiscard]] std::string name() const;
  [[nodiscard]] bool is_accepted(const std::vector<std::string>& accepted) const;
};

using Doubts = std::vector<Doubt>;

/// Throws InputError unless it is the name of a kind, with or without a subject.
void check_doubt_name(std::string_view name);

/// A line for each, after the `heading`. Many of one kind are cut short.
[[nodiscard]] std::string list_doubts(std::string heading, const Doubts& doubts);

}  // namespace flexvrp
